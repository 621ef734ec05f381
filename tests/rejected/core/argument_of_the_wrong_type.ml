let double x = x * 2
let four =
  double "two"

(* CHECK: line 3, *)
(* CHECK: has type string but an expression was expected of type int *)
