let f (x : [ `A | `B ]) =
  (x : [ `A | `B ] :> [ `A ])

(* CHECK: line 2, *)
(* CHECK: is not a subtype of *)
