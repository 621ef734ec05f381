let f (x : [ `A ] ref) =
  (x :> [ `A | `B ] ref)

(* CHECK: line 2, *)
(* CHECK: is not a subtype of *)
