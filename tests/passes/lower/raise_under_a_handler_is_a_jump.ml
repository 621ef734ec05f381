(* RUN: ir --after lower --only first *)
let first test x = try if test x then raise Exit else 0 with _ -> 1

(* CHECK: apply test(x) catch {{.*}}jump j( *)
(* CHECK-NOT: raise *)
(* CHECK: jump j({{.*}}Exit *)
