(* RUN: ir --after closure --only outer *)
let outer n = let rec even x = x = n || odd (x - 1) and odd x = x <> n && even (x - 1) in even 10
(* CHECK: fun outer *)
(* CHECK-NOT: closure *)
(* CHECK: even(10, n) *)
