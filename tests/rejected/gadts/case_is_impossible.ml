type _ t = Int : int t | Bool : bool t
let f : int t -> int = function
  | Int -> 1
  | Bool -> 2

(* CHECK: line 4, *)
(* CHECK: This pattern matches values of type bool t *)
