(* CHECK: line 5, characters 0-0: *)
(* CHECK: Error: Syntax error: expected "end" to go with the "struct" on line 3, but the file ends here *)
module M = struct
  let x = 1
