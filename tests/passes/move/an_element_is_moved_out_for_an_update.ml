(* RUN: ir --after move *)
let rec append x = function [] -> [ x ] | y :: rest -> y :: append x rest
let moved a i (x : int) = a.(i + 1) <- append x a.(i + 1)
let kept a i j (x : int) = a.(j) <- append x a.(i)
(* CHECK-LABEL: fun moved *)
(* CHECK: array_take *)
(* CHECK-LABEL: fun kept *)
(* CHECK-NOT: array_take *)
