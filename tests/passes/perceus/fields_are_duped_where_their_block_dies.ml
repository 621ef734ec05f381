(* RUN: ir --after perceus --only map *)
let rec map f xs = match xs with [] -> [] | x :: rest -> f x :: map f rest
(* CHECK: | Nil -> *)
(* CHECK-NEXT: drop f; *)
(* CHECK-NEXT: Nil *)
(* CHECK: dup x; *)
(* CHECK-NEXT: dup rest; *)
(* CHECK-NEXT: drop xs; *)
(* CHECK-NEXT: dup f; *)
