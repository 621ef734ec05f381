(* CHECK: line 3, characters 7-9: *)
(* CHECK: Error: Illegal character (U+00A0): this is a non-breaking space *)
let x = 1
