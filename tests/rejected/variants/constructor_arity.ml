type t = Pair of int * int
let f p = Pair p

(* CHECK: line 2, *)
(* CHECK: expects 2 argument(s) *)
