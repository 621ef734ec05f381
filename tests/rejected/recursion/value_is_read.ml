(* CHECK: line 4, characters 12-24: *)
(* CHECK: Error: This kind of expression is not allowed as right-hand side of "let rec" *)
let rec ones = 1 :: ones
and first = List.hd ones
