let f cell (type a) (x : a) =
  cell := x

(* CHECK: line 2, *)
(* CHECK: would escape its scope *)
