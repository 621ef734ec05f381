(* CHECK: line 3, characters 9-10: *)
(* CHECK: Error: Syntax error: expected "=" *)
let a, b : int * int = (1, 2)
