(* CHECK: line 3, characters 12-57: *)
(* CHECK: Error: This kind of expression is not allowed as right-hand side of "let rec" *)
let rec f = if true then fun () -> f () else fun () -> ()
