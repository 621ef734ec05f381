let t = Hashtabl.create 1

(* CHECK: line 1, *)
(* CHECK: Did you mean Hashtbl? *)
