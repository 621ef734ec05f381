(* RUN: ir --after lower *)
let sorted (names : string list) = List.sort compare names
let is_empty list = list = []

(* CHECK-NOT: poly_ *)
(* CHECK: %string_compare *)
(* CHECK-NOT: poly_ *)
