(* Counts random keys, looks them up and removes half of them, in a persistent Percaml.Hash_map. hash_table.ml does the
   same with a mutable Hashtbl. The argument is the number of different keys. *)

module Hash_map = Percaml.Hash_map

let keys = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 1_000_000
let key i = (i * 2654435761) lsr 7 mod keys
let count i map = Hash_map.update (key i) (fun n -> Some (1 + Option.value n ~default:0)) map
let rec repeat i n f acc = if i = n then acc else repeat (i + 1) n f (f i acc)

let () =
  let map = repeat 0 (3 * keys) count Hash_map.empty in
  let found = repeat 0 (2 * keys) (fun k sum -> sum + Option.value (Hash_map.find_opt k map) ~default:1) 0 in
  let map = repeat 0 (keys / 2) (fun i map -> Hash_map.remove (key i) map) map in
  Printf.printf "%d %d\n" found (Hash_map.fold (fun k n sum -> sum + (k * n)) map 0)
