(* The library's list functions on a list far longer than a small stack could follow. *)

let () =
  let list = List.init 100_000 (fun i -> i * 7919 mod 1000) in
  let firsts, seconds = List.split (List.combine list (List.map succ list)) in
  let merged = List.merge compare (List.sort compare firsts) (List.sort_uniq compare seconds) in
  let all = List.concat [ merged @ list; List.filter (fun x -> x < 500) list ] in
  Printf.printf "%d %d\n" (List.length all) (List.fold_right (fun x digest -> ((digest * 3) + x) land 0xffffff) all 0)
