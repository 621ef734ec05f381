let x = 1
let table = Hashtbl.create 1

(* CHECK: line 2, *)
(* CHECK: non-generalizable *)
