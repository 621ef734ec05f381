(* CHECK: line 3, characters 10-14: *)
(* CHECK: Error: Illegal backslash escape in string or character (\256) *)
let x = "a\256"
