(* RUN: ir --after perceus --only drop_if *)
let drop_if n (xs : (int * string) list) = match xs with (k, _) :: rest when k = n -> rest | _ -> xs
(* CHECK: fun drop_if *)
(* CHECK-NOT: {{(dup|drop )}} *)
(* CHECK: if *)
(* CHECK-NEXT: dup rest; *)
(* CHECK-NEXT: drop xs; *)
(* CHECK-NOT: {{(dup|drop )}} *)
