let f (x : [ `A | `B ]) =
  match x with
  | `C -> 1
  | _ -> 2

(* CHECK: line 3, *)
(* CHECK: does not allow the tag `C *)
