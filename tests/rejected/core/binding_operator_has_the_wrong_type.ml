let ( let* ) = 3
let x =
  let* y = 1 in
  y

(* CHECK: line 3, *)
(* CHECK: The operator let* has type *)
