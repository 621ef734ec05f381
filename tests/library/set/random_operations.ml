(* Random operations on a pool of sets, so old versions stay alive, and on fresh ones, which are unique. Hashing a set
   digests the shape of its tree. *)

let seed = ref 14 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 60 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

(* Elements that compare equal can still be told apart. *)
module S = Set.Make (struct
  type t = int

  let compare a b = (a / 2) - (b / 2)
end)

let element () = random 100
let fresh () = S.of_list (List.init (random (if random 2 = 0 then 8 else 40)) (fun _ -> element ()))
let pool = Array.init 8 (fun _ -> fresh ())
let set () = if random 2 = 0 then fresh () else pool.(random 8)
let keep s = note s; note (S.elements s); if S.cardinal s > 4 then pool.(random 8) <- s
let step name f = check name (fun () -> keep (f (set ())))
let query name f = check name (fun () -> note (f (set ())))
let common x = see x mod 7 > 0
let rec times n f s = if n = 0 then s else times (n - 1) f (f (element ()) s)

let () =
  step "add" (times 6 S.add);
  step "remove" (times 12 S.remove);
  step "union" (fun s -> S.union s (set ()));
  step "inter" (fun s -> S.inter s (set ()));
  step "diff" (fun s -> S.diff s (set ()));
  step "map" (S.map (fun x -> if common x then x else element ()));
  step "filter" (S.filter common);
  step "filter_map" (S.filter_map (fun x -> if common x then Some (x + random 4) else None));
  step "partition" (fun s -> let yes, no = S.partition common s in note no; yes);
  step "split" (fun s -> let below, found, above = S.split (element ()) s in note (found, above); below);
  step "seq" (fun s -> S.add_seq (S.to_seq_from (element ()) (set ())) (S.of_seq (S.to_rev_seq s)));
  query "find" (fun s -> let x = element () in note (S.mem x s, S.find_opt x s); S.find x s);
  query "ends" (fun s -> note S.(min_elt_opt s, max_elt_opt s, choose_opt s); S.(choose s, max_elt s));
  query "first" (fun s -> let n = element () in S.(find_first (( < ) n) s, find_first_opt (fun x -> see x > n) s));
  query "last" (fun s -> let n = element () in S.(find_last (( > ) n) s, find_last_opt (fun x -> see x < n) s));
  query "traverse" (fun s -> S.iter note s; S.fold (fun x a -> see (x - a)) s 0);
  query "search" (fun s -> S.(for_all common s, exists (fun x -> not (common x)) s, is_empty s));
  query "relations" (fun s ->
      let part = S.add (element ()) (S.filter common s) and other = set () in
      S.(subset part s, subset s part, disjoint s other, disjoint (diff other s) part, equal s part, compare s part));
  query "unchanged" (fun s ->
      let x = element () in
      [ S.add x s == s; S.remove x s == s; S.filter (( <> ) x) s == s; S.map (fun y -> y) s == s ]);
  check "old versions" (fun () -> Array.iter note pool)
