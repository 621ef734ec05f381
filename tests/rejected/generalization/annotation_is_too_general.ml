let f : 'a. 'a -> 'a =
  fun x -> x + 1

(* CHECK: line 2, *)
(* CHECK: less general than *)
