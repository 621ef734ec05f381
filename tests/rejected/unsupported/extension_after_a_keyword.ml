(* CHECK: line 3, characters 3-4: *)
(* CHECK: Error: Extension nodes are not supported *)
let%test x = 1
