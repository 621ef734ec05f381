(* RUN: ir --after sink --only rebuild *)
type t = Leaf | Node of t * int * t
let rebuild l k r = let whole = Node (l, k, r) in if k < 0 then l else if k > 9 then whole else Node (whole, k, Leaf)
(* CHECK: fun rebuild *)
(* CHECK-NEXT: if k < 0 *)
(* CHECK: else *)
(* CHECK-NEXT: let whole = Node(l, k, r) *)
(* CHECK-NOT: Node(l, k, r) *)
