type p = { x : int; y : int }
let p = { x = 1 }

(* CHECK: line 2, *)
(* CHECK: Some record fields are undefined: y *)
