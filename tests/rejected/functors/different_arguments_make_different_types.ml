module A = Set.Make (Int)
module B = Set.Make (struct type t = int let compare = compare end)
let s = A.union A.empty B.empty

(* CHECK: line 3, *)
(* CHECK: expected of type *)
