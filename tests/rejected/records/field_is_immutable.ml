type p = { x : int }
let f p = p.x <- 1

(* CHECK: line 2, *)
(* CHECK: The record field x is not mutable *)
