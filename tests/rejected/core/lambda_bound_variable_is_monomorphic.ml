let both f =
  ( f 1,
    f "one" )

(* CHECK: line 3, *)
(* CHECK: expected of type int *)
