(* RUN: ir --after reuse --only insert *)
type t = Leaf | Node of t * int * t
let balance l k r = match l with Node (Node (a, x, b), y, c) -> Node (Node (a, x, b), y, Node (c, k, r)) | _ -> Node (l, k, r)
let rec insert x t = match t with Leaf -> Node (Leaf, x, Leaf) | Node (l, k, r) -> balance (insert x l) k r
(* CHECK: Node(Leaf, x, Leaf) *)
(* CHECK-NOT: {{(balance|= Node\(|^ *Node\()}} *)
