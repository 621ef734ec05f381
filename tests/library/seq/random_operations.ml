(* Random sequences through every function. A source notes each node that is forced, so the digests cover laziness. *)

let seed = ref 19 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 25 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

let source () =
  let id = random 1000 and length = random 7 in
  let rec from i () = note (id, i); if i = length then Seq.Nil else Seq.Cons ((id + (i * i)) mod 6, from (i + 1)) in
  from 0

let odd x = see x land 1 = 1
let half x = if odd x then None else Some (x / 2)
let show seq = note "made"; Seq.iter note (Seq.take 15 seq)
let query name f = check name (fun () -> note (f (source ())))
let step name f = query name (fun s -> show (f s))
let query2 name f = query name (fun s -> f s (source ()))
let step2 name f = step name (fun s -> f s (source ()))

let () =
  query "consume" (fun s -> Seq.(iteri (fun i x -> note (i, x)) s; (is_empty s, length s, Option.map fst (uncons s))));
  query "folds" (fun s -> Seq.(fold_left ( - ) (fold_lefti (fun a i x -> a + (i * x)) 0 s) s));
  query "search" (fun s -> Seq.(for_all odd s, exists odd s, find odd s, find_index odd s, find_map half s));
  query2 "consume two" (fun a b -> Seq.(iter2 (fun x y -> note (x, y)) a b; fold_left2 (fun s x y -> s + x - y) 0 a b));
  query2 "search two" (fun a b -> Seq.(for_all2 ( <= ) a b, exists2 ( = ) a b));
  query2 "equal" (Seq.equal (fun x y -> odd x = odd y));
  query2 "compare" (Seq.compare (fun x y -> see (x - y) / 3));
  step "init" (fun _ -> Seq.init (random 6 - 1) see);
  step "unfold" (fun _ -> Seq.unfold (fun n -> if see n = 0 then None else Some (n, n / 2)) (random 99));
  step "endless" (fun s ->
      Seq.(append s (interleave (iterate (fun n -> see n * 2) 1) (map2 ( + ) (repeat 1) (ints 5)))));
  step "forever" (fun _ -> Seq.forever (fun () -> random 5));
  step "cycle" Seq.cycle;
  step "map" (fun s -> Seq.(mapi (fun i x -> see (i, x)) (map see (cons 1 s))));
  step "filter" (fun s -> Seq.(filter odd (filter_map half s)));
  step "scan" (Seq.scan (fun a x -> see (a + x)) 0);
  step "take" (fun s -> Seq.take (random 6 - 1) s);
  step "drop" (fun s -> Seq.drop (random 6 - 1) s);
  step "while" (fun s -> Seq.(append (take_while odd s) (drop_while odd s)));
  step "group" (fun s -> Seq.map List.of_seq (Seq.group (fun x y -> odd x = odd y) s));
  step "memoize" (fun s -> let s = Seq.memoize s in Seq.append s s);
  query "once" (fun s -> let s = Seq.once s in show s; try show s with Seq.Forced_twice -> note "twice");
  step "flat_map" (fun s -> Seq.(concat (map return (flat_map (fun _ -> source ()) s))));
  check "transpose" (fun () ->
      let rows = List.init (random 5) (fun i -> Seq.init (random 5) (( + ) i)) in
      show (Seq.map List.of_seq (Seq.transpose (List.to_seq rows))));
  step2 "zip" Seq.zip;
  step2 "interleave" Seq.interleave;
  step2 "sorted_merge" (Seq.sorted_merge (fun x y -> see (x - y)));
  check "product" (fun () -> show (Seq.product (Seq.init (random 5) succ) (Seq.init (random 5) pred)));
  check "endless product" (fun () -> show (Seq.map_product ( * ) (Seq.ints (random 9)) (Seq.ints 2)));
  step "unzip" (fun s -> let a, b = Seq.unzip (Seq.map (fun x -> (x, -x)) s) in Seq.append a b);
  step "partition" (fun s -> let a, b = Seq.partition odd s in Seq.append a b);
  step "partition_map" (fun s ->
      let a, b = Seq.partition_map (fun x -> if odd x then Either.Left x else Either.Right (-x)) s in
      Seq.append a b);
  step "dispenser" (fun s -> Seq.of_dispenser (Seq.to_dispenser s))
