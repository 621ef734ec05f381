type t = A
type t = B

(* CHECK: line 2, *)
(* CHECK: Multiple definition of the type name t *)
