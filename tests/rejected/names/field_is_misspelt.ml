type box = { width : int }
let f b = b.widht

(* CHECK: line 2, *)
(* CHECK: Did you mean width? *)
