(* CHECK: line 3, characters 8-10: *)
(* CHECK: Error: Extension nodes are not supported *)
let x = [%show: int] 1
