type t = ..
type t += A
exception E = A

(* CHECK: line 3, *)
(* CHECK: The constructor A has type *)
