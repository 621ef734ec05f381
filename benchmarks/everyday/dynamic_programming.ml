(* Edit distance, the knapsack problem and all-pairs shortest paths, on arrays and matrices of integers. The argument
   scales all three. *)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3fffffffffff;
  (!seed lsr 16) mod bound

let edit_distance a b =
  let rows = String.length a and columns = String.length b in
  let table = Array.make_matrix (rows + 1) (columns + 1) 0 in
  for i = 0 to rows do
    for j = 0 to columns do
      table.(i).(j) <-
        (if i = 0 || j = 0 then i + j
         else
           let substitution = table.(i - 1).(j - 1) + if a.[i - 1] = b.[j - 1] then 0 else 1 in
           min substitution (1 + min table.(i - 1).(j) table.(i).(j - 1)))
    done
  done;
  table.(rows).(columns)

let knapsack items capacity =
  let best = Array.make (capacity + 1) 0 in
  let consider (weight, value) =
    for room = capacity downto weight do
      let packed = best.(room - weight) + value in
      if packed > best.(room) then best.(room) <- packed
    done
  in
  List.iter consider items;
  best.(capacity)

let shortest_paths costs =
  let n = Array.length costs and distance = Array.map Array.copy costs in
  for via = 0 to n - 1 do
    for i = 0 to n - 1 do
      for j = 0 to n - 1 do
        let detour = distance.(i).(via) + distance.(via).(j) in
        if detour < distance.(i).(j) then distance.(i).(j) <- detour
      done
    done
  done;
  distance

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 8

let () =
  let strand () = String.init 1500 (fun _ -> "ACGT".[random 4]) in
  let item _ =
    let weight = 1 + random 500 in
    (weight, weight + random 100)
  in
  for _ = 1 to size do
    let a = strand () in
    let edits = edit_distance a (strand ()) in
    let value = knapsack (List.init 500 item) 40_000 in
    let distances = shortest_paths (Array.init_matrix 250 250 (fun i j -> if i = j then 0 else 1 + random 1000)) in
    Printf.printf "%d %d %d\n" edits value (Array.fold_left (Array.fold_left ( + )) 0 distances)
  done
