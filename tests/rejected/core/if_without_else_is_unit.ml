let f b =
  if b then
    1

(* CHECK: line 3, *)
(* CHECK: expected of type unit *)
