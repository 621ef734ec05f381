let apply (f : y:int -> x:int -> int) = f ~x:1 ~y:2
let f ~x ~y = x - y
let n = apply f

(* CHECK: line 3, *)
(* CHECK: expected of type *)
