(* CHECK: line 3, characters 10-11: *)
(* CHECK: Error: The value x is not a mutable field *)
let f x = x <- 1
