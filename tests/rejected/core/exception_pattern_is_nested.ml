let f g =
  match g () with
  | Some (exception Exit) -> 1
  | _ -> 2

(* CHECK: line 3, *)
(* CHECK: Exception patterns are not allowed *)
