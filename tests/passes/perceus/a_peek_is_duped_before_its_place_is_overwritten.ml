(* RUN: ir --after perceus --disable=move --only swap *)
let swap (r : string ref) s = let old = !r in r := s; String.length old
(* CHECK: let old{{.*}} = peek *)
(* CHECK-NEXT: dup old; *)
(* CHECK-NEXT: <- s *)
