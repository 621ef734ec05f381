(* CHECK: line 3, characters 12-19: *)
(* CHECK: Error: This kind of expression is not allowed as right-hand side of "let rec" *)
let rec a = [| x |] and x = 1.0
