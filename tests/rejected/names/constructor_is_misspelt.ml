type shape = Circle | Square
let area : shape -> int = function
  | Circel -> 3
  | Square -> 4

(* CHECK: line 3, *)
(* CHECK: Did you mean Circle? *)
