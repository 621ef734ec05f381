let rec reverse done_ = function [] -> done_ | x :: rest -> reverse (x :: done_) rest

let add_digits list = reverse list [ 1; 2; 3 ] [@@in_place]
(* CHECK: line 3, *)
(* CHECK: a constant *)
