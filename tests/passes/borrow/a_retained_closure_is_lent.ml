(* RUN: ir --after perceus --only twice *)
let twice (f : string -> int) s = let first = f s in first + f s
(* CHECK: apply borrowed f(s) *)
(* CHECK-NOT: dup *)
(* CHECK: apply f(s) *)
