(* RUN: ir --after lower --only flip *)
type colour = Red | Green | Blue
type tree = Leaf | Node of tree * colour * tree

let flip = function Node (left, (Red | Blue), right) -> Node (right, Green, left) | other -> other

(* CHECK: | Node(left, {{.*}}, right) -> *)
(* CHECK-NEXT: join j{{.*}}() = *)
(* CHECK-NEXT: Node(right, Green, left) *)
(* CHECK-NOT: Node(right *)
