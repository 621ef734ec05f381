let () =
  print_endline "a"
  print_endline "b"

(* CHECK: lines 2-3, *)
(* CHECK: It is applied to too many arguments *)
