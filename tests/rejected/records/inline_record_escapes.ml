type t = A of { x : int }
let f = function
  | A r -> r

(* CHECK: line 3, *)
(* CHECK: inlined record could escape *)
