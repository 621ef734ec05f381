(* RUN: ir --after lower --only both *)
let both xs ys = match (xs, ys) with x :: _, y :: _ -> x + y | _ -> 0

(* CHECK: fun both( *)
(* CHECK-NOT: Tuple2 *)
(* CHECK: x + y *)
(* CHECK-NOT: Tuple2 *)
