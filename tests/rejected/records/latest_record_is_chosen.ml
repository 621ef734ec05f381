type a = { x : int }
type b = { x : string }
let f r = r.x + 1

(* CHECK: line 3, *)
(* CHECK: expected of type int *)
