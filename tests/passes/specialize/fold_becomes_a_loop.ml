(* RUN: ir --after specialize --only weigh *)
let weigh w xs = List.fold_left (fun total x -> total + (w * x)) 0 xs
(* CHECK: fun weigh *)
(* CHECK-NOT: {{(closure|fold_left)}} *)
(* CHECK: join rec *)
(* CHECK: w * x *)
(* CHECK-NOT: {{(closure|fold_left)}} *)
