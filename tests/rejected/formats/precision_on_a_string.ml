(* CHECK: line 3, characters 23-29: *)
(* CHECK: Error: invalid format: at character number 0, a precision is incompatible *)
let () = Printf.printf "%.3s" "abcd"
