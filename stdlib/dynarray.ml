(* The elements fill the front of an array of slots. The other slots are vacant, so they keep nothing alive. *)

open Percaml_slots

type 'a t = { mutable length : int; mutable slots : slot array }

let vacant_slots n = Array.make n Vacant
let[@inline] unsafe_get (a : 'a t) i : 'a = unwrap (Array.unsafe_get a.slots i)

(* Errors *)

let fail caller message = invalid_arg ("Dynarray." ^ caller ^ ": " ^ message)
let check_size caller what n = if n < 0 then fail caller ("negative " ^ what ^ " " ^ string_of_int n ^ " requested")

let bad_index caller a i =
  let range = if a.length = 0 then "empty dynarray" else "0.." ^ string_of_int (a.length - 1) in
  fail caller ("index " ^ string_of_int i ^ " out of bounds (" ^ range ^ ")")

let check_unchanged caller a length =
  if a.length <> length then
    fail caller
      ("a length change from " ^ string_of_int length ^ " to " ^ string_of_int a.length ^ " occurred during iteration")

let missing i length =
  invalid_arg
    ("Invalid dynarray (unsynchronized concurrent length change): missing element at position " ^ string_of_int i
   ^ " < length " ^ string_of_int length)

(* Element [i] in a traversal that started at [length], and whose function may have shortened the array. *)
let[@inline] visit a i length = if i < a.length then unsafe_get a i else missing i length

(* Single elements *)

let create () = { length = 0; slots = [||] }
let length a = a.length
let is_empty a = a.length = 0

let get (a : 'a t) i : 'a =
  let slot = a.slots.(i) in
  if i < a.length then unwrap slot else bad_index "get" a i

let set (a : 'a t) i (x : 'a) = if i < a.length then a.slots.(i) <- wrap x else bad_index "set" a i
let get_last a = if is_empty a then fail "get_last" "empty array" else unsafe_get a (a.length - 1)
let find_last a = if is_empty a then None else Some (get_last a)

let pop_last a =
  if is_empty a then raise Not_found;
  let last = a.length - 1 in
  let x = unsafe_get a last in
  Array.unsafe_set a.slots last Vacant;
  a.length <- last;
  x

let pop_last_opt a = if is_empty a then None else Some (pop_last a)
let remove_last a = if not (is_empty a) then ignore (pop_last a)

(* Capacity *)

let capacity a = Array.length a.slots

let set_capacity a n =
  check_size "set_capacity" "capacity" n;
  if n <> capacity a then begin
    let slots = vacant_slots n in
    a.length <- min a.length n;
    Array.blit a.slots 0 slots 0 a.length;
    a.slots <- slots
  end

let ensure_capacity a n =
  check_size "ensure_capacity" "capacity" n;
  if n > Sys.max_array_length then
    fail "ensure_capacity"
      ("cannot grow to requested length " ^ string_of_int n ^ " (max_array_length is "
      ^ string_of_int Sys.max_array_length ^ ")");
  let now = capacity a in
  if n > now then set_capacity a (max n (max 8 (if now <= 512 then 2 * now else now + (now / 2))))

let ensure_extra_capacity a n = ensure_capacity a (a.length + n)
let fit_capacity a = set_capacity a a.length
let reset a = set_capacity a 0

let truncate a n =
  check_size "truncate" "length" n;
  if n < a.length then begin
    Array.fill a.slots n (a.length - n) Vacant;
    a.length <- n
  end

let clear a = truncate a 0

(* Growing *)

let add_last (a : 'a t) (x : 'a) =
  if a.length = capacity a then ensure_extra_capacity a 1;
  a.slots.(a.length) <- wrap x;
  a.length <- a.length + 1

let init n f =
  check_size "init" "length" n;
  let a = { length = 0; slots = vacant_slots n } in
  for i = 0 to n - 1 do
    add_last a (f i)
  done;
  a

let make n x =
  check_size "make" "length" n;
  init n (fun _ -> x)

let copy a = { length = a.length; slots = Array.sub a.slots 0 a.length }
let append_iter a iter source = iter (fun x -> add_last a x) source
let append_list a list = append_iter a List.iter list
let append_seq a seq = append_iter a Seq.iter seq

let append_array a array =
  ensure_extra_capacity a (Array.length array);
  append_iter a Array.iter array

let blit ~(src : 'a t) ~src_pos ~(dst : 'a t) ~dst_pos ~len =
  let bad_region side start a =
    fail "blit"
      ("invalid " ^ side ^ " region (" ^ string_of_int start ^ ".." ^ string_of_int (start + len) ^ ") in " ^ side
     ^ " dynarray of length " ^ string_of_int a.length)
  in
  if len < 0 then fail "blit" ("invalid blit length (" ^ string_of_int len ^ ")");
  if src_pos < 0 || src_pos > src.length - len then bad_region "source" src_pos src;
  if dst_pos < 0 || dst_pos > dst.length then bad_region "target" dst_pos dst;
  ensure_capacity dst (dst_pos + len);
  Array.blit src.slots src_pos dst.slots dst_pos len;
  dst.length <- max dst.length (dst_pos + len)

let append a b =
  let len = b.length in
  blit ~src:b ~src_pos:0 ~dst:a ~dst_pos:a.length ~len;
  check_unchanged "append" b len

(* Traversals. Each fails if the length is not the same at its end. *)

let[@inline] guarded caller a traverse =
  let length = a.length in
  let result = traverse length in
  check_unchanged caller a length;
  result

let rec fold_from i length f acc a =
  if i = length then acc else fold_from (i + 1) length f (f acc i (visit a i length)) a

let fold_as caller f acc a = guarded caller a (fun length -> fold_from 0 length f acc a)
let iter f a = fold_as "iter" (fun () _ x -> f x) () a
let iteri f a = fold_as "iteri" (fun () i x -> f i x) () a
let fold_left f acc a = fold_as "fold_left" (fun acc _ x -> f acc x) acc a
let map_as caller f a = guarded caller a (fun length -> init length (fun i -> f i (visit a i length)))
let map f a = map_as "map" (fun _ x -> f x) a
let mapi f a = map_as "mapi" f a

let fold_right f a acc =
  let rec down_from i length acc = if i < 0 then acc else down_from (i - 1) length (f (visit a i length) acc) in
  guarded "fold_right" a (fun length -> down_from (length - 1) length acc)

let filter_map_as caller f a =
  let kept = create () in
  fold_as caller (fun () _ x -> match f x with Some y -> add_last kept y | None -> ()) () a;
  kept

let filter_map f a = filter_map_as "filter_map" f a
let filter p a = filter_map_as "filter" (fun x -> if p x then Some x else None) a

let rec find_from i length f a =
  if i = length then None else match f i (visit a i length) with None -> find_from (i + 1) length f a | found -> found

let find_as caller f a = guarded caller a (fun length -> find_from 0 length f a)
let find_mapi f a = find_as "find_mapi" f a
let find_map f a = find_as "find_map" (fun _ x -> f x) a
let find_opt p a = find_as "find_opt" (fun _ x -> if p x then Some x else None) a
let find_index p a = find_as "find_index" (fun i x -> if p x then Some i else None) a
let exists_as caller p a = find_as caller (fun _ x -> if p x then Some () else None) a <> None
let exists p a = exists_as "exists" p a
let for_all p a = not (exists_as "for_all" (fun x -> not (p x)) a)
let mem wanted a = exists (fun x -> compare x wanted = 0) a
let memq wanted a = exists (fun x -> x == wanted) a

let compare_as caller cmp a b =
  let rec from i length =
    if i = length then 0
    else
      let order = cmp (visit a i length) (visit b i length) in
      if order = 0 then from (i + 1) length else order
  in
  if a.length <> b.length then a.length - b.length else guarded caller b (fun _ -> guarded caller a (from 0))

let compare cmp a b = compare_as "compare" cmp a b
let equal eq a b = compare_as "equal" (fun x y -> if eq x y then 0 else 1) a b = 0

(* Conversions *)

let of_array array = init (Array.length array) (Array.unsafe_get array)
let to_array a = Array.init a.length (unsafe_get a)
let to_list a = List.init a.length (unsafe_get a)

let of_list list =
  let a = { length = 0; slots = vacant_slots (List.length list) } in
  append_list a list;
  a

let of_seq seq =
  let a = create () in
  append_seq a seq;
  a

let rec checked_seq caller a length i step () =
  check_unchanged caller a length;
  if i < 0 || i = length then Seq.Nil else Seq.Cons (unsafe_get a i, checked_seq caller a length (i + step) step)

let to_seq a = checked_seq "to_seq" a a.length 0 1
let to_seq_rev a = checked_seq "to_seq_rev" a a.length (a.length - 1) (-1)
let rec seq_up a i () = if i >= a.length then Seq.Nil else Seq.Cons (unsafe_get a i, seq_up a (i + 1))
let to_seq_reentrant a = seq_up a 0

let rec seq_down a i () =
  let i = min i (a.length - 1) in
  if i < 0 then Seq.Nil else Seq.Cons (unsafe_get a i, seq_down a (i - 1))

let to_seq_rev_reentrant a = seq_down a (a.length - 1)
