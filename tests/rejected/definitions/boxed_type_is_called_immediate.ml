type t = string [@@immediate]

(* CHECK: line 1, *)
(* CHECK: immediate attribute *)
