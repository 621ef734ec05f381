let rec reverse done_ = function [] -> done_ | x :: rest -> reverse (x :: done_) rest
let digits = List.init 10 Fun.id
let add_digits list = reverse list digits [@@in_place]
(* CHECK: line 3, *)
(* CHECK: is held by a top-level name. *)
