type t = private { x : int }
let v = { x = 1 }

(* CHECK: line 2, *)
(* CHECK: Cannot create values of the private type *)
