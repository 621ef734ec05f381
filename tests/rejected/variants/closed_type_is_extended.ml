type t = A
type t += B

(* CHECK: line 2, *)
(* CHECK: is not extensible *)
