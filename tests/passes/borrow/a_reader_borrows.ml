(* RUN: ir --after perceus --only size *)
type t = Leaf | Node of t * t
let rec size tree = match tree with Leaf -> 0 | Node (l, r) -> size l + size r + 1
(* CHECK: fun size(borrowed tree) *)
(* CHECK-NOT: {{(dup|drop)}} *)
