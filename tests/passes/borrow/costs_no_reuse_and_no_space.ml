(* RUN: ir --after borrow *)
type wide = Stop | More of int * int * wide
let bump xs = match xs with [] -> [] | x :: _ -> [ x + 1 ]
let rec widen acc xs = match xs with [] -> acc | x :: rest -> widen (More (x, x, acc)) rest
(* CHECK-DAG: fun bump(xs) *)
(* CHECK-DAG: fun widen(acc, xs) *)
