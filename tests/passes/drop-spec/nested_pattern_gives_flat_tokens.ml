(* RUN: ir --after drop-spec --only rotate *)
type t = Leaf | Node of t * int * t
let rotate n = match n with Node ((Node (a, x, b) as nl), y, c) -> ignore nl; Node (a, x, Node (b, y, c)) | _ -> n
(* CHECK: if is_unique n then ( *)
(* CHECK-NEXT: &n *)
(* CHECK-NEXT: ) else ( *)
(* CHECK-DAG: dup nl; *)
(* CHECK-DAG: dup c; *)
(* CHECK: NULL *)
(* CHECK: if is_unique nl then ( *)
(* CHECK-NEXT: &nl *)
