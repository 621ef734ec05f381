(* CHECK: line 5, characters 0-3: *)
(* CHECK: Error: Syntax error: expected ")" to go with the "(" on line 3 *)
let x = (1 +
  2
let y = 3
