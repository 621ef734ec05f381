let cell = ref []
let () = cell := [ 1 ]
let () = cell := [ "one" ]

(* CHECK: line 3, *)
(* CHECK: expected of type int *)
