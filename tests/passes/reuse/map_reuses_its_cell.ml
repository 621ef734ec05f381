(* RUN: ir --after reuse --only map *)
let rec map f xs = match xs with [] -> [] | x :: rest -> f x :: map f rest
(* CHECK: let ru = drop_reuse xs in *)
(* CHECK: Cons@ru( *)
