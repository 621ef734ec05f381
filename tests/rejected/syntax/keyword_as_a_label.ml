(* CHECK: line 3, characters 6-11: *)
(* CHECK: Error: end is a keyword *)
let f ~end:x = x
