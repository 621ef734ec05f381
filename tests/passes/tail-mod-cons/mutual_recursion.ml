(* RUN: ir --after tail-mod-cons --disable=inline *)
let rec evens = function [] -> [] | x :: rest -> x :: odds rest
and odds = function [] -> [] | _ :: rest -> evens rest
(* CHECK: fun odds.tmc *)
(* CHECK: tail evens.tmc(rest, root, hole) *)
