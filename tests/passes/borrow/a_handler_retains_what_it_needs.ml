(* RUN: ir --after borrow --only f *)
let[@inline never] rec copy = function [] -> raise Not_found | 0 :: _ -> [] | n :: rest -> n :: copy rest
let f list = try copy list with Not_found -> list
(* CHECK: copy.lent(list) *)
