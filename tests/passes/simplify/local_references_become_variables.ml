(* RUN: ir --after simplify --only sum *)
let sum n = let total = ref 0 in for i = 1 to n do total := !total + i done; !total
(* CHECK: fun sum *)
(* CHECK-NOT: contents *)
(* CHECK: join rec {{.*}}total *)
(* CHECK-NOT: contents *)
