(* RUN: ir --after reuse --only keep *)
let rec keep p acc xs = match xs with [] -> acc | x :: rest -> if p x then keep p (x :: acc) rest else keep p acc rest
(* CHECK: Cons@ru(x, acc) *)
(* CHECK: else *)
(* CHECK-NEXT: free ru; *)
(* CHECK: tail keep( *)
