type tree = Leaf | Node of tree * int * tree
type path = Top | Went_left of path * int * tree | Went_right of tree * int * path

(* Rotates the root of the tree up to the top of the path, two steps at a time. *)
let rec splay path tree =
  match (tree, path) with
  | Leaf, _ | _, Top -> tree
  | Node (a, x, b), Went_left (Went_left (above, z, d), y, c) -> splay above (Node (a, x, Node (b, y, Node (c, z, d))))
  | Node (b, x, c), Went_left (Went_right (a, z, above), y, d) -> splay above (Node (Node (a, z, b), x, Node (c, y, d)))
  | Node (b, x, c), Went_right (a, y, Went_left (above, z, d)) -> splay above (Node (Node (a, y, b), x, Node (c, z, d)))
  | Node (c, x, d), Went_right (b, y, Went_right (a, z, above)) ->
      splay above (Node (Node (Node (a, z, b), y, c), x, d))
  | Node (a, x, b), Went_left (Top, y, c) -> Node (a, x, Node (b, y, c))
  | Node (b, x, c), Went_right (a, y, Top) -> Node (Node (a, y, b), x, c)
[@@in_place]

let rec insert_node node key path = function
  | Leaf -> splay path node
  | Node (left, k, right) when key < k -> insert_node node key (Went_left (path, k, right)) left
  | Node (left, k, right) when key > k -> insert_node node key (Went_right (left, k, path)) right
  | found -> splay path found
[@@in_place]

(* The one allocation of an insertion is made outside the promise. *)
let insert key tree = insert_node (Node (Leaf, key, Leaf)) key Top tree

let rec size = function Leaf -> 0 | Node (left, _, right) -> size left + 1 + size right
let rec fill n tree = if n = 0 then tree else fill (n - 1) (insert (n * 7919 mod 10_007) tree)
let () = print_int (size (fill 10_000 Leaf))
