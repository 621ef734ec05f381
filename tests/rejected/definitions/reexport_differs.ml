type t = A | B
type u = t = B | A

(* CHECK: line 2, *)
(* CHECK: does not match that of type t *)
