let x = 1
let y = x 2

(* CHECK: line 2, *)
(* CHECK: This is not a function *)
