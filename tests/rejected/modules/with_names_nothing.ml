module type S = sig type t end
module type T = S with type u = int

(* CHECK: line 2, *)
(* CHECK: has no component named u *)
