let f : 'a. 'a -> _ =
  fun x -> x

(* CHECK: line 2, *)
(* CHECK: less general than *)
