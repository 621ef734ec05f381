(* RUN: ir --after move *)
let rec append x = function [] -> [ x ] | y :: rest -> y :: append x rest
let rec checked x = function [] -> [ x ] | y :: rest -> if y = 0 then raise Exit else y :: checked x rest
let moved r (x : int) = r := append x !r
let kept r x = r := checked x !r
(* CHECK-LABEL: fun moved *)
(* CHECK: take r.contents *)
(* CHECK-LABEL: fun kept *)
(* CHECK-NOT: take *)
