let m = (module List)

(* CHECK: line 1, *)
(* CHECK: couldn't be inferred *)
