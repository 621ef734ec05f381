let f = function
  | x, x -> x

(* CHECK: line 2, *)
(* CHECK: Variable x is bound several times *)
