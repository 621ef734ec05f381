(* Builds and walks many short-lived complete trees while one large tree stays alive. The argument is its depth. *)

type tree = Leaf | Node of tree * int * tree

let rec build label depth =
  if depth = 0 then Leaf else Node (build (2 * label) (depth - 1), label, build ((2 * label) + 1) (depth - 1))

let rec checksum = function Leaf -> 1 | Node (left, label, right) -> checksum left + (label land 3) + checksum right
let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 19

let () =
  let long_lived = build 1 size in
  for step = 1 to size / 3 do
    let depth = 3 * step in
    let count = 1 lsl (size - depth + 4) and total = ref 0 in
    for label = 1 to count do
      total := !total + checksum (build label depth)
    done;
    Printf.printf "%d trees of depth %d: %d\n" count depth !total
  done;
  Printf.printf "long-lived tree: %d\n" (checksum long_lived)
