(* Random lists through every function. The digests cover the results, the errors and each call of a callback. *)

let seed = ref 11 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 40 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

let kept = ref []

(* Half of the lists stay alive, so both the unique and the shared paths run. *)
let list () =
  let xs = List.init (random 12) (fun _ -> random 9) in
  if random 2 = 0 then kept := xs :: !kept;
  xs

let tagged () = List.init (random 40) (fun i -> (random 12, i))
let by_key (a, _ as x) (b, _ as y) = note (x, y); compare (a : int) b
let odd x = see x land 1 = 1
let half x = if odd x then None else Some (x / 2)
let twin xs = if random 8 = 0 then 0 :: xs else List.rev xs
let on_list name f = check name (fun () -> note (f (list ())))
let on_two name f = on_list name (fun xs -> f xs (twin xs))

let () =
  on_list "access" (fun xs -> List.(length xs, is_empty xs, nth_opt xs (random 9), nth xs (random 9 - 1)));
  on_list "ends" (fun xs -> List.(hd xs, tl xs, cons 1 xs));
  on_list "lengths" (fun xs -> List.(compare_lengths xs (list ()), compare_length_with xs (random 9 - 2)));
  on_list "append" (fun xs -> List.(append xs (list ()), rev_append (list ()) xs, concat [ xs; list (); []; xs ]));
  check "init" (fun () -> note (List.init (random 8 - 1) see));
  on_list "rev" List.rev;
  on_list "iter" (fun xs -> List.iter note xs; List.iteri (fun i x -> note (i, x)) xs);
  on_list "map" (List.map odd);
  on_list "mapi" (List.mapi (fun i x -> see (i, x)));
  on_list "rev_map" (List.rev_map half);
  on_list "filter" (fun xs -> List.(filter odd xs |> filteri (fun i x -> odd (i + x))));
  on_list "filter_map" (List.filter_map half);
  on_list "concat_map" (List.concat_map (fun x -> List.init (see x mod 3) succ));
  on_list "folds" (fun xs -> List.(fold_left (fun a x -> see (a - x)) (fold_right (fun x a -> see (x - a)) xs 0) xs));
  on_list "fold_left_map" (List.fold_left_map (fun a x -> see (a + x, a)) 0);
  on_list "search" (fun xs -> List.(for_all odd xs, exists odd xs, mem 3 xs, memq 4 xs, find_opt odd xs));
  on_list "find" (fun xs ->
      List.(find odd xs, find_index odd xs, find_map half xs, find_mapi (fun i x -> half (i + x)) xs));
  on_list "take" (fun xs ->
      List.(take (random 9 - 1) xs, drop (random 9 - 1) xs, take_while odd xs, drop_while odd xs));
  on_list "partition" (List.partition odd);
  on_list "partition_map" (List.partition_map (fun x -> if odd x then Either.Left x else Either.Right [ x ]));
  on_two "compare" (fun a b -> List.(equal (fun x y -> odd x = odd y) a b, compare (fun x y -> see (x - y)) a b));
  on_two "iter2" (List.iter2 (fun x y -> note (x, y)));
  on_two "map2" (fun a b -> List.(map2 ( - ) a b));
  on_two "rev_map2" (List.rev_map2 (fun x y -> see (x - y)));
  on_two "fold_left2" (List.fold_left2 (fun a x y -> see (a + x - y)) 0);
  on_two "fold_right2" (fun a b -> List.fold_right2 (fun x y a -> see (a + x - y)) a b 0);
  on_two "search2" (fun a b -> List.(for_all2 (fun x y -> see x <= y + 7) a b, exists2 (fun x y -> see x > y + 6) a b));
  on_two "combine" (fun a b -> List.(split (combine a b)));
  check "assoc" (fun () ->
      let pairs = tagged () and k = random 14 in
      note List.(assoc_opt k pairs, assq_opt k pairs, mem_assoc k pairs, mem_assq k pairs);
      note List.(remove_assoc k pairs, remove_assq k pairs);
      note List.(assoc k pairs + assq k pairs));
  check "sort" (fun () -> note (List.sort by_key (tagged ())));
  check "sort, inconsistent" (fun () -> note (List.sort (fun _ _ -> random 3 - 1) (tagged ())));
  check "sort_uniq" (fun () -> note (List.sort_uniq by_key (tagged ())));
  check "merge" (fun () -> note (List.merge by_key (List.sort compare (tagged ())) (List.sort compare (tagged ()))));
  on_list "seq" (fun xs -> List.of_seq (Seq.map see (List.to_seq xs)));
  check "old versions" (fun () -> List.iter note !kept)
