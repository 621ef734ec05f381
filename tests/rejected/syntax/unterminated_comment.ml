(* CHECK: line 3, characters 10-12: *)
(* CHECK: Error: Comment not terminated *)
let x = 1 (* one (* two *)
