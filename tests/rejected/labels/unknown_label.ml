let f ~x ~y = x + y
let n = f ~x:1
  ~z:2

(* CHECK: line 3, *)
(* CHECK: cannot be applied with label ~z *)
