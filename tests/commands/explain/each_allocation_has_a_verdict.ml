(* RUN: explain *)
type tree = Leaf | Node of tree * int * tree

let rec insert key t =
  match t with
  | Leaf -> Node (Leaf, key, Leaf)
  | Node (l, k, r) when key < k -> Node (insert key l, k, r)
  | Node (l, k, r) -> Node (l, k, insert key r)

let rec size t = match t with Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r

let[@inline never] growth t =
  match t with
  | Leaf -> 0
  | Node (l, k, r) ->
      let bigger = Node (l, k + 1, r) in
      size bigger - size (Sys.opaque_identity t)

let order a b = if a < b then (a, b) else (b, a)
let unused l = match l with x :: rest -> (x + 1) :: rest | [] -> []

let () =
  let low, high = order (Array.length Sys.argv) 3 in
  print_int (growth (insert low (insert high Leaf)))

(* CHECK: 6 | | Leaf -> Node (Leaf, key, Leaf) *)
(* CHECK-NEXT: ^ the Node is fresh: no block is taken apart before it *)
(* CHECK-NEXT: 7 | *)
(* CHECK-NEXT: ^ the Node reuses `t` *)
(* CHECK: 10 | let rec size *)
(* CHECK-NEXT: ^ the function borrows `t` *)
(* CHECK: 16 | let bigger *)
(* CHECK-NEXT: ^ the Node is fresh: `t` is still used on line 17 *)
(* CHECK: 19 | let order *)
(* CHECK-NEXT: ^ the tuple is optimized away *)
(* CHECK: 20 | let unused *)
(* CHECK-NEXT: ^ the Cons reuses `l` *)
