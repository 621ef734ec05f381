let twice f =
  f ~a:1 ~b:2
  + f ~b:2 ~a:1

(* CHECK: line 3, *)
(* CHECK: cannot be applied with label ~b *)
