(* CHECK: line 4, characters 10-12: *)
(* CHECK: Error: Syntax error: this "in" goes with no "let" *)
let a = 1
let b = 2 in print_int b
