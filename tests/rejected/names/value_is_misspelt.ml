let n = List.lenght [ 1 ]

(* CHECK: line 1, *)
(* CHECK: Did you mean length? *)
