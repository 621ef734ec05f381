let a = List.(hd [ 1 ])
let b = hd [ 1 ]

(* CHECK: line 2, *)
(* CHECK: Unbound value hd *)
