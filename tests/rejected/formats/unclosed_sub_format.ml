(* CHECK: line 3, characters 23-29: *)
(* CHECK: Error: invalid format: at character number 4, unclosed sub-format *)
let () = Printf.printf "%(%d"
