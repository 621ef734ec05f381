open struct type t = A end
let v = A

(* CHECK: line 1, *)
(* CHECK: has no valid type without it *)
