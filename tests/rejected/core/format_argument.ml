let () =
  Printf.printf "%s %d" "a"
    "b"

(* CHECK: line 3, *)
(* CHECK: expected of type int *)
