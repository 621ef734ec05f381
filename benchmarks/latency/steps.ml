(* A server's steady state: each step inserts one key into a search tree, and every million steps the tree is thrown
   away and a new one begun. It prints the median, the 99.99th percentile and the worst time of a step, in nanoseconds.
   The first tree only warms the heap up. *)

external nanoseconds : (int[@untagged]) -> (int[@untagged]) = "unavailable" "nanoseconds" [@@noalloc]

type tree = Leaf | Node of tree * int * tree

let rec insert (key : int) = function
  | Leaf -> Node (Leaf, key, Leaf)
  | Node (left, here, right) when key < here -> Node (insert key left, here, right)
  | Node (left, here, right) -> Node (left, here, insert key right)

let period = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 1_000_000
let times = Array.make (4 * period) 0
let current = ref Leaf

let[@inline never] step number =
  if number mod period = 0 then current := Leaf;
  current := insert (Hashtbl.hash number) !current

let () =
  for number = -period to Array.length times - 1 do
    let start = nanoseconds 0 in
    step number;
    times.(max number 0) <- nanoseconds 0 - start
  done;
  Array.sort Int.compare times;
  let at fraction = times.(int_of_float (fraction *. float (Array.length times - 1))) in
  Printf.printf "%d %d %d\n" (at 0.5) (at 0.9999) (at 1.)
