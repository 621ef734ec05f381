let names : (string * bool) list = []
let all = (1, true) :: []
let same =
  all = names

(* CHECK: line 4, *)
(* CHECK: Type string is not compatible with type int *)
