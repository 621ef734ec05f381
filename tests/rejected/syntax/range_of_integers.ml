(* CHECK: line 3, characters 17-23: *)
(* CHECK: Error: Only character intervals *)
let f = function 1 .. 9 -> true | _ -> false
