let f ?(n : int = "one") () = n

(* CHECK: line 1, *)
(* CHECK: expected of type int *)
