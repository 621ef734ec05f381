(* CHECK: line 3, characters 12-37: *)
(* CHECK: Error: This kind of expression is not allowed as right-hand side of "let rec" *)
let rec l = let f () = l in 1 :: f ()
