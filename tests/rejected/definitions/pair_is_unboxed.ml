type t = A of int * int [@@unboxed]

(* CHECK: line 1, *)
(* CHECK: cannot be unboxed *)
