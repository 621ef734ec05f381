(* RUN: ir --after visit-order *)
type tree = Leaf | Node of tree * tree

let rec size = function Leaf -> 1 | Node (left, right) -> size left + size right
let rec noisy = function Leaf -> print_char '.'; 1 | Node (left, right) -> noisy left + noisy right
(* CHECK: size(left) *)
(* CHECK-NEXT: size(right) *)
(* CHECK: noisy(right) *)
(* CHECK-NEXT: noisy(left) *)
