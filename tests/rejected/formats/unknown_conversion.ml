(* CHECK: line 3, characters 23-28: *)
(* CHECK: Error: invalid format: at character number 2, invalid conversion "%y" *)
let () = Printf.printf "a%y"
