(* RUN: ir --as-built --only step *)
type t = { a : int; b : int }
let[@inline never] step r = { r with a = r.a + 1 }
let () = let cell = Sys.opaque_identity (ref { a = 0; b = 0 }) in cell := step !cell; print_int !cell.a
(* CHECK: @ru( *)
