type _ t = Int : int t | Bool : bool t
let f : type a. a t -> a = function
  | Int -> 1
  | Bool -> 2

(* CHECK: line 4, *)
(* CHECK: expected of type a *)
