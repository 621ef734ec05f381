module S = Set.Make (struct type t = int end)

(* CHECK: line 1, *)
(* CHECK: The value compare is required *)
