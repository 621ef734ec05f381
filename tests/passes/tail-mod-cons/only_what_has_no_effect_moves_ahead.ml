(* RUN: ir --after tail-mod-cons *)
let rec divide = function [] -> [] | x :: rest -> (100 / x) :: divide rest
let rec double = function [] -> [] | x :: rest -> (x * 2) :: double rest
(* CHECK-NOT: divide.tmc *)
(* CHECK: tail double.tmc(rest *)
(* CHECK-NOT: divide.tmc *)
