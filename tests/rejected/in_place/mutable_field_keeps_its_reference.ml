let rec reverse done_ = function [] -> done_ | x :: rest -> reverse (x :: done_) rest

let reversed cell = reverse [] !cell [@@in_place]
(* CHECK: line 3, *)
(* CHECK: gets a second reference, *)
