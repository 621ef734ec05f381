(* CHECK: line 4, characters 12-15: *)
(* CHECK: Error: This kind of expression is not allowed as right-hand side of "let rec" *)
type t = T of t [@@unboxed]
let rec x = T x
