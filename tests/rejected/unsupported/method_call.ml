(* CHECK: line 3, characters 11-12: *)
(* CHECK: Error: Objects and classes are not supported *)
let f p = p#move 1
