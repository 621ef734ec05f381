(* RUN: ir --after specialize --as-built *)
let rec count x = function [] -> 0 | y :: rest -> (if x = y then 1 else 0) + count x rest
let () = print_int (count (Array.length Sys.argv) [ 1; 2 ] + count "a" [ "b" ])
(* CHECK: fun count.for(x: int *)
(* CHECK-NOT: poly_eq *)
(* CHECK: x == y *)
