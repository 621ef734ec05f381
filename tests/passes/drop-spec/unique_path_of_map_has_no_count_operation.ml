(* RUN: ir --after drop-spec --only map *)
let rec map f xs = match xs with [] -> [] | x :: rest -> f x :: map f rest
(* CHECK: if is_unique xs then ( *)
(* CHECK-NEXT: &xs *)
(* CHECK-NEXT: ) else ( *)
(* CHECK-NEXT: dup x; *)
(* CHECK-NEXT: dup rest; *)
(* CHECK-NEXT: decref xs; *)
(* CHECK-NEXT: NULL *)
