(* CHECK: line 3, characters 8-11: *)
(* CHECK: Error: Illegal character (U+201C): this is a typographic double quote *)
let x = “one”
