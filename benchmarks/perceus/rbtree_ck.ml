(* Insertion into a red-black tree of which every fifth version is kept, so that many paths are shared and have to be
   copied. The argument is the number of keys. *)

type color = Red | Black
type tree = Leaf | Node of color * tree * int * bool * tree

let is_red = function Node (Red, _, _, _, _) -> true | _ -> false

let balance_left left key value right =
  match left with
  | Leaf -> Leaf
  | Node (_, Node (Red, a, kx, vx, b), ky, vy, c) | Node (_, a, kx, vx, Node (Red, b, ky, vy, c)) ->
      Node (Red, Node (Black, a, kx, vx, b), ky, vy, Node (Black, c, key, value, right))
  | Node (_, a, kx, vx, b) -> Node (Black, Node (Red, a, kx, vx, b), key, value, right)

let balance_right left key value right =
  match right with
  | Leaf -> Leaf
  | Node (_, Node (Red, a, kx, vx, b), ky, vy, c) | Node (_, a, kx, vx, Node (Red, b, ky, vy, c)) ->
      Node (Red, Node (Black, left, key, value, a), kx, vx, Node (Black, b, ky, vy, c))
  | Node (_, a, kx, vx, b) -> Node (Black, left, key, value, Node (Red, a, kx, vx, b))

let rec ins tree (key : int) value =
  match tree with
  | Leaf -> Node (Red, Leaf, key, value, Leaf)
  | Node (Red, left, k, v, right) ->
      if key < k then Node (Red, ins left key value, k, v, right)
      else if key > k then Node (Red, left, k, v, ins right key value)
      else Node (Red, left, key, value, right)
  | Node (Black, left, k, v, right) ->
      if key < k then
        if is_red left then balance_left (ins left key value) k v right
        else Node (Black, ins left key value, k, v, right)
      else if key > k then
        if is_red right then balance_right left k v (ins right key value)
        else Node (Black, left, k, v, ins right key value)
      else Node (Black, left, key, value, right)

let blacken = function Node (_, left, k, v, right) -> Node (Black, left, k, v, right) | Leaf -> Leaf
let insert tree key value = blacken (ins tree key value)

let rec fold f tree acc =
  match tree with
  | Leaf -> acc
  | Node (_, left, k, v, right) -> fold f right (f k v (fold f left acc))

let count_true tree = fold (fun _ value count -> if value then count + 1 else count) tree 0

(* Returns the final tree, followed by the checkpoints. *)
let rec build key tree checkpoints =
  if key = 0 then tree :: checkpoints
  else
    let tree = insert tree key (key mod 10 = 0) in
    build (key - 1) tree (if key mod 5 = 0 then tree :: checkpoints else checkpoints)

let () =
  let keys = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 4_200_000 in
  Printf.printf "%d\n" (count_true (List.hd (build keys Leaf [])))
