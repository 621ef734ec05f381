(* The peer of hash_map.ml: the same operations on a mutable Hashtbl. *)

let keys = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 1_000_000
let key i = (i * 2654435761) lsr 7 mod keys

let () =
  let table = Hashtbl.create 16 and found = ref 0 in
  for i = 0 to (3 * keys) - 1 do
    Hashtbl.replace table (key i) (1 + Option.value (Hashtbl.find_opt table (key i)) ~default:0)
  done;
  for k = 0 to (2 * keys) - 1 do
    found := !found + Option.value (Hashtbl.find_opt table k) ~default:1
  done;
  for i = 0 to (keys / 2) - 1 do
    Hashtbl.remove table (key i)
  done;
  Printf.printf "%d %d\n" !found (Hashtbl.fold (fun k n sum -> sum + (k * n)) table 0)
