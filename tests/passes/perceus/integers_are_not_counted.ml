(* RUN: ir --after perceus --disable=borrow --only sum *)
let rec sum acc xs = match xs with [] -> acc | x :: rest -> sum (acc + x + x) rest
(* CHECK: fun sum *)
(* CHECK-NOT: {{(dup|drop) (x|acc);}} *)
(* CHECK: dup rest; *)
(* CHECK-NOT: {{(dup|drop) (x|acc);}} *)
