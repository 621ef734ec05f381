(* CHECK: line 3, characters 8-9: *)
(* CHECK: Error: String literal not terminated *)
let x = "one
let y = 2
