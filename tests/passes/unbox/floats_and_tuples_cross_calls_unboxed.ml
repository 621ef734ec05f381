(* RUN: ir --after unbox --as-built --only sums *)
let rec sums n x = if n = 0 then (x, 0) else let total, count = sums (n - 1) (x *. 2.) in (total +. x, count + 1)
let () = let total, count = sums (Array.length Sys.argv) 1. in print_float total; print_int count
(* CHECK: fun sums(n: int, x: float): {{.*}}float, int *)
(* CHECK-NOT: {{(box_float|Tuple2)}} *)
