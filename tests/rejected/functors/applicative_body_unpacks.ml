module type S = sig type t end
module F (X : sig val m : (module S) end) =
  (val X.m)

(* CHECK: line 3, *)
(* CHECK: creates fresh types *)
