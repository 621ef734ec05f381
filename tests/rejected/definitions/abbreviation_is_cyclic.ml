type t = u list
and u = t * int

(* CHECK: line 1, *)
(* CHECK: is cyclic *)
