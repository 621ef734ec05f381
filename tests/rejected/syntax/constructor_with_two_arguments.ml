(* CHECK: line 3, characters 15-16: *)
(* CHECK: Error: Syntax error: a constructor takes one argument *)
let x = Some 1 2
