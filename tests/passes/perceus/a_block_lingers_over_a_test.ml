(* RUN: ir --after perceus --disable=borrow --only pick *)
type t = { flag : int; left : string; right : string }
let pick { flag; left; right } = if flag > 0 then left else right
(* CHECK: fun pick *)
(* CHECK-NOT: dup *)
(* CHECK: if *)
(* CHECK-NEXT: dup left; *)
(* CHECK-NEXT: drop *)
