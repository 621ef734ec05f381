(* Shortest paths and connected components of a random graph, with nothing but persistent maps and sets. The argument
   is the number of vertices. *)

module Int_map = Map.Make (Int)
module Int_set = Set.Make (Int)

module Frontier = Set.Make (struct
  type t = int * int

  let compare (d1, v1) (d2, v2) = match Int.compare d1 d2 with 0 -> Int.compare v1 v2 | order -> order
end)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3fffffffffff;
  (!seed lsr 16) mod bound

let random_graph vertices =
  let rec add_edges count graph =
    if count = 0 then graph
    else
      let a = random vertices in
      let b = random vertices in
      let cost = 1 + random 100 in
      add_edges (count - 1) (graph |> Int_map.add_to_list a (b, cost) |> Int_map.add_to_list b (a, cost))
  in
  add_edges (2 * vertices) Int_map.empty

let neighbours graph vertex = Option.value (Int_map.find_opt vertex graph) ~default:[]

let dijkstra graph source =
  let rec visit distances frontier =
    match Frontier.min_elt_opt frontier with
    | None -> distances
    | Some ((distance, vertex) as nearest) ->
        let relax (distances, frontier) (next, cost) =
          let candidate = distance + cost in
          match Int_map.find_opt next distances with
          | Some known when known <= candidate -> (distances, frontier)
          | Some known ->
              (Int_map.add next candidate distances, Frontier.(add (candidate, next) (remove (known, next) frontier)))
          | None -> (Int_map.add next candidate distances, Frontier.add (candidate, next) frontier)
        in
        let distances, frontier =
          List.fold_left relax (distances, Frontier.remove nearest frontier) (neighbours graph vertex)
        in
        visit distances frontier
  in
  visit (Int_map.singleton source 0) (Frontier.singleton (0, source))

let rec reachable graph seen layer =
  if Int_set.is_empty layer then seen
  else
    let seen = Int_set.union seen layer in
    let expand vertex next = List.fold_left (fun next (v, _) -> Int_set.add v next) next (neighbours graph vertex) in
    reachable graph seen (Int_set.diff (Int_set.fold expand layer Int_set.empty) seen)

let components graph =
  let step vertex _ (count, seen) =
    if Int_set.mem vertex seen then (count, seen) else (count + 1, reachable graph seen (Int_set.singleton vertex))
  in
  fst (Int_map.fold step graph (0, Int_set.empty))

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 35_000

let () =
  let graph = random_graph size in
  Printf.printf "%d components\n" (components graph);
  for source = 0 to 3 do
    let distances = dijkstra graph source in
    Printf.printf "from %d: %d vertices, total %d\n" source (Int_map.cardinal distances)
      (Int_map.fold (fun _ d total -> total + d) distances 0)
  done
