(* RUN: ir --after reuse --only convert *)
type t = Pair of string * string | Other
let convert f x = match x with Pair (a, b) -> let c = if f a then b else "" in (a, c) | Other -> ("", "")
(* CHECK: drop_reuse x *)
(* CHECK: Tuple2@ru(a, c) *)
