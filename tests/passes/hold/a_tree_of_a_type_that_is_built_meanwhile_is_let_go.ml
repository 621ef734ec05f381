(* RUN: ir --as-built --after hold *)
type tree = Leaf | Node of tree * tree

let rec mirror = function Leaf -> Leaf | Node (left, right) -> Node (mirror right, mirror left)
let () = ignore (Sys.opaque_identity (mirror (Sys.opaque_identity (Node (Leaf, Leaf)))))
(* CHECK: fun mirror *)
(* CHECK-NOT: seems_shared *)
