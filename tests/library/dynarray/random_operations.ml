(* Random operations on dynamic arrays of integers and of strings, with their capacities and error messages. *)

let seed = ref 18 and digest = ref 0
let random bound = seed := !seed * 48271 mod 0x7fffffff; !seed mod bound
let note x = digest := ((!digest * 31) + Hashtbl.hash_param 256 256 x) land 0xffffffff
let see x = note x; x

let check name step =
  for _ = 1 to 30 do try step () with Not_found -> note 1 | Failure m | Invalid_argument m -> note m done;
  Printf.printf "%s %x\n" name !digest;
  digest := 0

open Dynarray

let suite kind (element : int -> 'a) =
  let a = init 5 element and copies = ref [] in
  let any () = element (random 9) in
  let index () = random (length a + 3) - 1 in
  let other () = of_list (List.init (random 5) (fun _ -> any ())) in
  let small x = see x < element 4 in
  let show a = note (to_list a, length a, capacity a) in
  let step name f = check (kind ^ " " ^ name) (fun () -> if length a < 3 then append a (other ()); f (); show a) in
  step "ends" (fun () -> add_last a (any ()); note (get_last a, find_last a); if random 3 = 0 then note (pop_last a));
  step "access" (fun () -> set a (index ()) (any ()); note (get a (index ())));
  step "append" (fun () ->
      truncate a (index ());
      append_array a (to_array (other ()));
      append_list a [ any () ];
      append_seq a (to_seq_rev (other ()));
      append_iter a iter (make (random 4 - 1) (any ())));
  step "blit" (fun () -> blit ~src:a ~src_pos:(index ()) ~dst:a ~dst_pos:(index ()) ~len:(random 5 - 1));
  step "copy" (fun () -> copies := copy a :: of_seq (to_seq a) :: !copies; remove_last a);
  step "map" (fun () -> show (map small a); show (mapi (fun i x -> (i, see x)) a); iteri (fun i x -> note (i, x)) a);
  step "filter" (fun () -> show (filter small a); show (filter_map (fun x -> if small x then Some [ x ] else None) a));
  step "folds" (fun () -> note (fold_left (fun l x -> x :: l) (fold_right (fun x l -> see x :: l) a []) a));
  step "search" (fun () -> note (exists small a, for_all small a, mem (any ()) a, find_index small a));
  step "compare" (fun () -> let b = other () in note (equal ( = ) a b, compare Stdlib.compare (other ()) b));
  step "capacity" (fun () ->
      match random 6 with
      | 0 -> ensure_capacity a (random 40 - 3)
      | 1 -> ensure_extra_capacity a (random 9)
      | 2 -> fit_capacity a
      | 3 -> set_capacity a (index ())
      | 4 -> clear a; note (pop_last_opt a, is_empty a); note (pop_last a)
      | _ -> reset a; note (get_last a));
  step "changed meanwhile" (fun () ->
      let disturb _ = if random 4 = 0 then remove_last a else if random 9 = 0 then add_last a (any ()) in
      Seq.iter disturb (to_seq_reentrant a);
      Seq.iter (fun x -> disturb (see x)) (to_seq_rev_reentrant a);
      if random 2 = 0 then iter disturb a else Seq.iter disturb (to_seq a));
  step "copies" (fun () -> show (List.nth !copies (random 60)))

let () =
  suite "int" succ;
  suite "string" string_of_int;
  iter print_endline (of_array [| "from"; "an array" |]);
  let floats = create () in
  for i = 1 to 20 do add_last floats (float i /. 4.) done;
  set floats 0 (pop_last floats);
  Array.iter (Printf.printf "%g ") (to_array floats);
  print_newline ()
