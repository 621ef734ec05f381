(* Random arrays of integers, floats and strings through every function, with the order of each callback. *)

let seed = ref 12 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 20 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

let suite kind (element : int -> 'a) =
  let array () = Array.init (random 14) (fun _ -> element (random 9)) in
  let on name f = check (kind ^ " " ^ name) (fun () -> let a = array () in f a; note (Array.to_list a)) in
  let show a = note (Array.to_list a) in
  let index a = random (Array.length a + 3) - 1 in
  let small x = see x < element 5 in
  let twin a = if random 6 = 0 then array () else Array.map (fun _ -> element (random 9)) a in
  on "access" (fun a -> a.(index a) <- a.(index a));
  on "make" (fun a -> show (Array.make (index a) (element 1)); show (Array.init (index a) element));
  on "matrix" (fun a ->
      Array.iter show (Array.init_matrix (index a) (index a) (fun i j -> element (see (i - j))));
      Array.iter show (Array.make_matrix (index a) (index a) (element 2)));
  on "append" (fun a ->
      show (Array.append a (array ()));
      show (Array.concat [ [||]; a; array (); [||]; Array.copy a ]));
  on "sub" (fun a -> show (Array.sub a (index a) (random 5 - 1)));
  on "fill" (fun a -> Array.fill a (index a) (random 5 - 1) (element 9));
  on "blit" (fun a -> Array.blit a (index a) a (index a) (random 4); Array.blit (array ()) 1 a (index a) (random 4));
  on "map" (fun a -> show (Array.map small a); show (Array.mapi (fun i x -> note x; float i) a));
  on "in place" (fun a -> Array.map_inplace (max (element 3)) a; Array.mapi_inplace (fun i -> min (element i)) a);
  on "folds" (fun a ->
      note (Array.fold_left (fun l x -> see x :: l) (Array.fold_right (fun x l -> see x :: l) a []) a);
      show (snd (Array.fold_left_map (fun p x -> (see x, p)) (element 0) a)));
  on "two" (fun a -> show (Array.map2 max a (twin a)); Array.iter2 (fun x y -> note (x, y)) a (twin a));
  on "search two" (fun a -> note Array.(for_all2 (fun x y -> see x <= y) a (twin a), exists2 ( = ) a (twin a)));
  on "search" (fun a ->
      note Array.(for_all small a, exists small a, mem (element 2) a, find_opt small a, find_index small a);
      note (Array.find_mapi (fun i x -> if small x then Some (i, x) else None) a));
  on "pairs" (fun a -> let l, r = Array.split (Array.combine a (twin a)) in show l; show r);
  on "seq" (fun a -> show (Array.of_seq (Array.to_seq a)); Seq.iter note (Array.to_seqi a));
  on "list" (fun a -> show (Array.of_list (Array.to_list a)));
  on "sort" (Array.sort (fun x y -> compare (see x) (see y)));
  on "stable_sort" (Array.stable_sort (fun x y -> compare (see x) (see y)));
  on "shuffle" (Array.shuffle ~rand:(fun n -> if random 60 = 0 then n else random n))

let () =
  suite "int" (fun n -> n);
  suite "float" (fun n -> float n /. 2.);
  suite "string" string_of_int;
  let by_key (a, _) (b, _) = compare (see a : int) (see b) in
  let sorted sort () =
    let a = Array.init (random 90) (fun i -> (random 10, i)) in
    sort by_key a;
    Array.iter note a
  in
  check "ties after sort" (sorted Array.sort);
  check "ties after stable_sort" (sorted Array.stable_sort)
