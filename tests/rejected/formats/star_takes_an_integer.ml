(* CHECK: line 3, characters 29-32: *)
(* CHECK: Error: *)
let () = Printf.printf "%*s" "a" "b"
