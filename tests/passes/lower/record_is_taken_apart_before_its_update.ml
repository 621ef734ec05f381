(* RUN: ir --after lower --only step *)
type state = { kept : string; items : int list }

let step change state = { state with items = change [] }

(* CHECK: = state in *)
(* CHECK-NEXT: apply change(Nil) *)
(* CHECK-NOT: = state in *)
