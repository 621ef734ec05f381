(* Random operations on tables with several kinds of key. The digests cover the order of traversal as they grow. *)

let seed = ref 15 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 25 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

let suite kind (key : int -> 'a) =
  let table = Hashtbl.create (random 40) and copies = ref [] in
  let key () = key (random 150) in
  let show table = Hashtbl.iter (fun k v -> note (k, v)) table; note (Hashtbl.stats table) in
  let step name f =
    check (kind ^ " " ^ name) (fun () -> for _ = 1 to 4 do f () done; note (Hashtbl.length table));
    show table
  in
  step "add" (fun () -> Hashtbl.add table (key ()) [ random 9 ]);
  copies := Hashtbl.copy table :: !copies;
  step "replace" (fun () -> Hashtbl.replace table (key ()) [ random 9 ]);
  step "find" (fun () ->
      let k = key () in
      note Hashtbl.(mem table k, find_opt table k, find_all table k);
      note (Hashtbl.find table k));
  step "remove" (fun () -> Hashtbl.remove table (key ()));
  copies := Hashtbl.rebuild table :: Hashtbl.of_seq (Hashtbl.to_seq table) :: !copies;
  Hashtbl.filter_map_inplace (fun k v -> note k; if random 3 = 0 then None else Some (0 :: v)) table;
  Hashtbl.iter (fun k v -> if random 4 = 0 then Hashtbl.remove table k else Hashtbl.replace table k (1 :: v)) table;
  step "grow while traversing" (fun () ->
      if Hashtbl.length table < 300 then
        Hashtbl.iter (fun k v -> note k; if random 2 = 0 then Hashtbl.add table (key ()) v) table);
  Seq.iter note (Hashtbl.to_seq_keys table);
  Seq.iter note (Hashtbl.to_seq_values table);
  note (Hashtbl.fold (fun _ v n -> List.length v - n) table 0);
  Hashtbl.clear table;
  show table;
  Hashtbl.add_seq table (Hashtbl.to_seq (List.hd !copies));
  show table;
  Hashtbl.reset table;
  step "copies" (fun () -> ());
  List.iter show !copies

module Names = Hashtbl.Make (struct
  type t = string

  let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
  let hash s = Hashtbl.hash (String.lowercase_ascii s)
end)

module Seeded = Hashtbl.MakeSeeded (struct
  type t = int

  let equal = ( = )
  let seeded_hash seed n = Hashtbl.seeded_hash seed (n mod 50)
end)

let () =
  suite "int" (fun n -> n * 37);
  suite "string" (fun n -> "key" ^ string_of_int n);
  suite "tuple" (fun n -> (float (n / 10), Some (Char.chr (n mod 10))));
  let names = Names.create 1 and seeded = Seeded.create 1 in
  check "functors" (fun () ->
      Names.replace names (String.init 2 (fun _ -> "abcABC".[random 6])) (random 9);
      Seeded.add seeded (random 500) ();
      Seeded.add seeded (random 500) ();
      Names.iter (fun k v -> note (k, v)) names;
      Seeded.iter (fun k () -> note k) seeded);
  let shuffled = Hashtbl.create ~random:true 8 in
  for i = 1 to 100 do Hashtbl.replace shuffled (i mod 70) i done;
  Printf.printf "randomized %d %d\n" (Hashtbl.length shuffled) (Hashtbl.find shuffled 3)
