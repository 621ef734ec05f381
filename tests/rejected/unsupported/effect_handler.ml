(* CHECK: line 3, characters 35-41: *)
(* CHECK: Error: Effect handlers are not supported *)
let f g = match g () with x -> x | effect E, k -> 0
