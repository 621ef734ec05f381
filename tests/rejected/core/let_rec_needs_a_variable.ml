let rec a, b = (1, 2)

(* CHECK: line 1, *)
(* CHECK: Only variables are allowed *)
