(* CHECK: line 3, characters 12-57: *)
(* CHECK: Error: This kind of expression is not allowed as right-hand side of "let rec" *)
let rec l = let rec f () = g () and g () = l in 1 :: f ()
