(* Random operations on a pool of maps, so old versions stay alive, and on fresh ones, which are unique. Hashing a map
   digests the shape of its tree. *)

let seed = ref 13 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 60 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

(* Keys that compare equal can still be told apart. *)
module M = Map.Make (struct
  type t = int

  let compare a b = compare (a / 2) (b / 2)
end)

let key () = random 80
let fresh () = M.of_list (List.init (random 30) (fun _ -> let k = key () in (k, random 4)))
let pool = Array.init 8 (fun _ -> fresh ())
let map () = if random 2 = 0 then fresh () else pool.(random 8)
let keep m = note m; note (M.bindings m); if M.cardinal m > 4 then pool.(random 8) <- m
let step name f = check name (fun () -> keep (f (map ())))
let query name f = check name (fun () -> note (f (map ())))
let most k v = see (k + v) mod 5 > 0
let change = function
  | None -> if random 2 = 0 then None else Some 0
  | Some v -> if see v = 0 then None else Some (random 4)
let rec repeat n f m = if n = 0 then m else repeat (n - 1) f (f m)

let () =
  step "add" (repeat 5 (fun m -> M.add (key ()) (random 4) m));
  step "remove" (repeat 9 (fun m -> M.remove (key ()) m));
  step "update" (repeat 9 (fun m -> M.update (key ()) change m));
  step "merge" (fun m -> M.merge (fun k a b -> if most k 0 then max a b else None) m (map ()));
  step "union" (fun m -> M.union (fun k a b -> if most k a then Some (a - b) else None) m (map ()));
  step "map" (fun m -> M.mapi (fun k v -> see (k + v) mod 4) (M.map see m));
  step "filter" (M.filter most);
  step "filter_map" (M.filter_map (fun k v -> if most k v then Some (3 - v) else None));
  step "partition" (fun m -> let yes, no = M.partition most m in note no; yes);
  step "split" (fun m -> let below, found, above = M.split (key ()) m in note (below, found); above);
  step "seq" (fun m -> M.add_seq (M.to_seq_from (key ()) (map ())) (M.of_seq (M.to_rev_seq m)));
  query "find" (fun m -> let k = key () in note (M.mem k m, M.find_opt k m); M.find k m);
  query "ends" (fun m -> note M.(min_binding_opt m, max_binding_opt m, choose_opt m); M.(choose m, max_binding m));
  query "first" (fun m -> let n = key () in note (M.find_first_opt (fun k -> see k > n) m); M.find_first (( < ) n) m);
  query "last" (fun m -> let n = key () in note (M.find_last_opt (fun k -> see k < n) m); M.find_last (( > ) n) m);
  query "traverse" (fun m -> M.iter (fun k v -> note (k, v)) m; M.fold (fun k v a -> see (k + v - a)) m 0);
  query "search" (fun m -> M.(for_all most m, exists (fun k v -> not (most k v)) m, is_empty m));
  query "compare" (fun m -> let other = M.add (key ()) 1 m in M.(compare ( - ) m other, equal ( = ) other m));
  query "add_to_list" (fun m -> M.fold (fun k v -> M.add_to_list (2 * v) k) m M.empty);
  query "unchanged" (fun m ->
      let k = key () in
      [ M.add k 1 m == m; M.remove k m == m; M.update k (fun v -> v) m == m; M.filter (fun j _ -> j <> k) m == m ]);
  check "old versions" (fun () -> Array.iter note pool)
