let cell = ref []
type t = A
let () = cell := [ A ]

(* CHECK: line 3, *)
(* CHECK: would escape its scope *)
