type tree = Leaf | Node of tree * int * tree

(* The way back up: each step is as large as the node that it stands for. *)
type path = Top | Went_left of path * int * tree | Went_right of tree * int * path

let rec down f path = function
  | Leaf -> up f path Leaf
  | Node (left, key, right) -> down f (Went_left (path, key, right)) left
[@@in_place]

and up f path tree =
  match path with
  | Top -> tree
  | Went_left (above, key, right) -> down f (Went_right (tree, f key, above)) right
  | Went_right (left, key, above) -> up f above (Node (left, key, tree))
[@@in_place]

let map f tree = down f Top tree [@@in_place]

let rec build low high =
  if low > high then Leaf
  else
    let middle = (low + high) / 2 in
    Node (build low (middle - 1), middle, build (middle + 1) high)

let rec sum = function Leaf -> 0 | Node (left, key, right) -> sum left + key + sum right
let () = print_int (sum (map (fun key -> 2 * key) (build 1 10_000)))
