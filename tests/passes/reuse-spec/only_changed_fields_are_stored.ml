(* RUN: ir --after reuse-spec --only bump *)
type t = Leaf | Node of t * int * t
let bump n = match n with Node (l, k, r) -> Node (l, k + 1, r) | Leaf -> Leaf
(* CHECK: Node@ru(=l, {{_[0-9]+}}, =r) *)
