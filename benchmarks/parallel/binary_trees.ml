(* Short-lived trees of several depths, built and counted by all domains while one long-lived tree stays.
   The argument is the number of domains. *)

type tree = Leaf | Node of tree * tree

let rec make depth = if depth = 0 then Leaf else Node (make (depth - 1), make (depth - 1))
let rec nodes = function Leaf -> 0 | Node (left, right) -> 1 + nodes left + nodes right
let deepest = 19

let count_trees trees depth =
  let sum = ref 0 in
  for _ = 1 to trees do
    sum := !sum + nodes (make depth)
  done;
  !sum

let () =
  let domains = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 2 in
  let long_lived = make deepest in
  for step = 1 to deepest / 4 do
    let depth = (4 * step) + 1 in
    let trees = 1 lsl (deepest - depth + 7) in
    let share i = ((i + 1) * trees / domains) - (i * trees / domains) in
    let workers = List.init domains (fun i -> Domain.spawn (fun () -> count_trees (share i) depth)) in
    let sum = List.fold_left (fun sum worker -> sum + Domain.join worker) 0 workers in
    Printf.printf "%d trees of depth %d: %d nodes\n" trees depth sum
  done;
  Printf.printf "long-lived tree: %d nodes\n" (nodes long_lived)
