(* CHECK: line 3, characters 23-29: *)
(* CHECK: Error: invalid format: at character number 4, unexpected end of format *)
let () = Printf.printf "100%"
