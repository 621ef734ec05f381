let f x =
  ( (match x with
    | `A -> 1
    | `B -> 2),
    (x : [ `A ]) )

(* CHECK: line 4, *)
(* CHECK: does not allow *)
