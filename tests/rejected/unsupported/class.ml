(* CHECK: line 3, characters 0-5: *)
(* CHECK: Error: Objects and classes are not supported *)
class point = object end
