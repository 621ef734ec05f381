let f = function `A -> 1 | `B -> 2
let n = f `C

(* CHECK: line 2, *)
(* CHECK: does not allow the tag `C *)
