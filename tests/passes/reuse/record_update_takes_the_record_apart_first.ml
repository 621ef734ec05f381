(* RUN: ir --after reuse --only update *)
type t = { items : int list; name : string }
let update f r = { r with items = f r.items }
(* CHECK: let ru = drop_reuse r in *)
(* CHECK-NEXT: = apply f(items) *)
(* CHECK: @ru( *)
