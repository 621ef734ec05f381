let f = function
  | Some x | None -> 1

(* CHECK: line 2, *)
(* CHECK: Variable x must occur on both sides *)
