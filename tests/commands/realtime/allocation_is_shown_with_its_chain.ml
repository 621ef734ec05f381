(* Unused functions are checked too. *)
(* RUN: not ir -O2 *)
let label n = "item " ^ n
let labels names = List.map label names
let[@realtime] never_called names = List.length (labels names)

(* CHECK: line 3, *)
(* CHECK: Error: The function never_called is marked [@@realtime], but *)
(* CHECK-NEXT: it calls labels on line 5, and *)
(* CHECK-NEXT: it calls List.map on line 4, and *)
(* CHECK: it calls label, and *)
(* CHECK: in C, which may allocate a string or an array *)
