(* RUN: ir --after perceus --only last_length *)
let rec last_length (r : string ref) s n = if n = 0 then String.length s else (r := ""; last_length r !r (n - 1))
(* CHECK: fun last_length(borrowed r{{[^,]*}}, s *)
(* CHECK: tail last_length( *)
