(* Random operations on a hash map and on an ordered map. Some versions are kept and checked again at the end; the
   others are unique, and updated in place. *)

module H = Percaml.Hash_map
module Model = Map.Make (Int)

let seed = ref 6
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound

let history name (key : int -> 'key) keys steps =
  let agrees (map, model) =
    H.cardinal map = Model.cardinal model && Model.for_all (fun k v -> H.find (key k) map = v) model
  in
  let toggle = function None -> Some [] | Some list -> if List.length list > 1 then None else Some ("more" :: list) in
  let rec run n kept (map, model) =
    let k = random keys and kept = if random 100 = 0 then (map, model) :: kept else kept in
    assert (H.find_opt (key k) map = Model.find_opt k model && H.mem (key k) map = Model.mem k model);
    if n = 0 then (map, model) :: kept
    else
      run (n - 1) kept
        (match random 200 with
        | 0 -> (H.map List.rev map, Model.map List.rev model)
        | r when r < 90 -> (H.add (key k) [ string_of_int n ] map, Model.add k [ string_of_int n ] model)
        | r when r < 140 -> (H.remove (key k) map, Model.remove k model)
        | _ -> (H.update (key k) toggle map, Model.update k toggle model))
  in
  let versions = run steps [] (H.empty, Model.empty) in
  let map, model = List.hd versions in
  let emptied = Model.fold (fun k _ -> H.remove (key k)) model (H.of_list (H.to_list map)) in
  Printf.printf "%s: %d versions, last of %d, agree %b, emptied %b\n" name (List.length versions) (H.cardinal map)
    (List.for_all agrees versions) (H.is_empty emptied)

let () =
  history "integers" Fun.id 600 2000;
  history "strings" string_of_int 40 600;
  (* The hash looks at only the first ten elements of a list. *)
  history "collisions" (fun k -> List.init 12 (fun i -> if i < 11 then k mod 3 else k)) 40 600;
  H.iter (Printf.printf "%g %s\n") (H.singleton 1.5 "one binding");
  try H.find 1 H.empty with Not_found -> print_endline "not found"
