(* CHECK: line 3, characters 9-17: *)
(* CHECK: Error: Illegal backslash escape *)
let x = "\u{D800}"
