(* CHECK: line 3, characters 8-12: *)
(* CHECK: Error: String literal not terminated *)
let x = {id|one|}
