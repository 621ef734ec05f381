(* CHECK: line 3, characters 12-13: *)
(* CHECK: Error: This kind of expression is not allowed as right-hand side of "let rec" *)
let rec x = x
