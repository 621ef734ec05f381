(* CHECK: line 3, characters 8-13: *)
(* CHECK: Error: Invalid literal 12abc *)
let x = 12abc
