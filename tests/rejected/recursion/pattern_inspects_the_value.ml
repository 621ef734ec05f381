(* CHECK: line 3, characters 12-34: *)
(* CHECK: Error: This kind of expression is not allowed as right-hand side of "let rec" *)
let rec p = let a, _ = p in (a, 1)
