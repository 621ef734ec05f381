(* CHECK: line 3, characters 9-10: *)
(* CHECK: Error: Objects and classes are not supported *)
type t = < x : int >
