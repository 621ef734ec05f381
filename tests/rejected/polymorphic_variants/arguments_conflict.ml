let f = function `A n -> n + 1
let g = function `A s -> String.length s
let both x = f x + g x
let n = both (`A 1)

(* CHECK: line 4, *)
(* CHECK: expected of type *)
