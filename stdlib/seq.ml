(* A sequence is a function that computes its first node. A producer takes [()] as its last parameter, so that applying
   it to the other arguments does no work. None refers to itself through data, so none builds a cycle. *)

type 'a t = unit -> 'a node
and +'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Consumers *)

let is_empty seq = match seq () with Nil -> true | Cons _ -> false
let uncons seq = match seq () with Nil -> None | Cons (x, rest) -> Some (x, rest)
let rec fold_left f acc seq = match seq () with Nil -> acc | Cons (x, rest) -> fold_left f (f acc x) rest
let rec fold_from i f acc seq = match seq () with Nil -> acc | Cons (x, rest) -> fold_from (i + 1) f (f acc i x) rest
let fold_lefti f acc seq = fold_from 0 f acc seq
let length seq = fold_left (fun n _ -> n + 1) 0 seq
let iter f seq = fold_left (fun () x -> f x) () seq
let iteri f seq = fold_lefti (fun () i x -> f i x) () seq
let rec for_all p seq = match seq () with Nil -> true | Cons (x, rest) -> p x && for_all p rest
let rec exists p seq = match seq () with Nil -> false | Cons (x, rest) -> p x || exists p rest

let rec find_map_from i f seq =
  match seq () with
  | Nil -> None
  | Cons (x, rest) -> ( match f i x with None -> find_map_from (i + 1) f rest | found -> found)

let find_mapi f seq = find_map_from 0 f seq
let find_map f seq = find_mapi (fun _ x -> f x) seq
let find p seq = find_mapi (fun _ x -> if p x then Some x else None) seq
let find_index p seq = find_mapi (fun i x -> if p x then Some i else None) seq

(* Consumers of two sequences. These leave the second alone once the first has ended. *)

let rec fold_left2 f acc xs ys =
  match xs () with
  | Nil -> acc
  | Cons (x, xs) -> ( match ys () with Nil -> acc | Cons (y, ys) -> fold_left2 f (f acc x y) xs ys)

let iter2 f xs ys = fold_left2 (fun () x y -> f x y) () xs ys

let rec exists2 p xs ys =
  match xs () with
  | Nil -> false
  | Cons (x, xs) -> ( match ys () with Nil -> false | Cons (y, ys) -> p x y || exists2 p xs ys)

let for_all2 p xs ys = not (exists2 (fun x y -> not (p x y)) xs ys)

let rec compare cmp xs ys =
  let first = xs () in
  match (first, ys ()) with
  | Cons (x, xs), Cons (y, ys) ->
      let order = cmp x y in
      if order = 0 then compare cmp xs ys else order
  | Nil, Nil -> 0
  | Nil, Cons _ -> -1
  | Cons _, Nil -> 1

let equal eq xs ys = compare (fun x y -> if eq x y then 0 else 1) xs ys = 0

(* Producers *)

let empty () = Nil
let cons x rest () = Cons (x, rest)
let return x () = Cons (x, empty)
let rec ints i () = Cons (i, ints (i + 1))
let rec init_from i n f () = if i < n then Cons (f i, init_from (i + 1) n f) else Nil
let init n f = if n < 0 then invalid_arg "Seq.init" else init_from 0 n f
let rec unfold f state () = match f state with None -> Nil | Some (x, state) -> Cons (x, unfold f state)
let rec repeat x () = Cons (x, repeat x)
let rec forever f () = Cons (f (), forever f)
let rec of_dispenser next () = match next () with None -> Nil | Some x -> Cons (x, of_dispenser next)

let rec iterate_after f x () =
  let y = f x in
  Cons (y, iterate_after f y)

let iterate f x = cons x (iterate_after f x)

let to_dispenser seq =
  let remaining = ref seq in
  fun () ->
    match !remaining () with
    | Nil -> None
    | Cons (x, rest) ->
        remaining := rest;
        Some x

(* Transformers *)

let rec append xs ys () = match xs () with Nil -> ys () | Cons (x, xs) -> Cons (x, append xs ys)

let rec cycle_after pending seq () =
  match pending () with Nil -> cycle_after seq seq () | Cons (x, pending) -> Cons (x, cycle_after pending seq)

let cycle seq () = match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, cycle_after rest seq)
let rec map f seq () = match seq () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)
let rec map_from i f seq () = match seq () with Nil -> Nil | Cons (x, rest) -> Cons (f i x, map_from (i + 1) f rest)
let mapi f seq = map_from 0 f seq

let rec filter p seq () =
  match seq () with Nil -> Nil | Cons (x, rest) -> if p x then Cons (x, filter p rest) else filter p rest ()

let rec filter_map f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> ( match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())

let rec scan_after f acc seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) ->
      let acc = f acc x in
      Cons (acc, scan_after f acc rest)

let scan f acc seq = cons acc (scan_after f acc seq)

let rec prefix n seq () =
  if n = 0 then Nil else match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, prefix (n - 1) rest)

let take n seq = if n < 0 then invalid_arg "Seq.take" else prefix n seq
let rec skip n seq () = match seq () with Cons (_, rest) when n > 0 -> skip (n - 1) rest () | node -> node
let drop n seq = if n < 0 then invalid_arg "Seq.drop" else if n = 0 then seq else skip n seq
let rec take_while p seq () = match seq () with Cons (x, rest) when p x -> Cons (x, take_while p rest) | _ -> Nil
let rec drop_while p seq () = match seq () with Cons (x, rest) when p x -> drop_while p rest () | node -> node

let rec group eq seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (cons x (take_while (eq x) rest), group eq (drop_while (eq x) rest))

let rec memoize seq =
  let node = lazy (match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, memoize rest)) in
  fun () -> match node with (lazy node) -> node

let rec once seq =
  let unused = ref (Some seq) in
  fun () ->
    match !unused with
    | None -> raise Forced_twice
    | Some seq -> (
        unused := None;
        match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, once rest))

let rec flat_map_after pending f seq () =
  match pending () with Cons (y, pending) -> Cons (y, flat_map_after pending f seq) | Nil -> flat_map f seq ()

and flat_map f seq () = match seq () with Nil -> Nil | Cons (x, rest) -> flat_map_after (f x) f rest ()

let concat_map = flat_map
let concat seqs = flat_map (fun seq -> seq) seqs

(* Combining and splitting *)

let rec map2 f xs ys () =
  match xs () with
  | Nil -> Nil
  | Cons (x, xs) -> ( match ys () with Nil -> Nil | Cons (y, ys) -> Cons (f x y, map2 f xs ys))

let zip xs ys = map2 (fun x y -> (x, y)) xs ys
let rec interleave xs ys () = match xs () with Nil -> ys () | Cons (x, xs) -> Cons (x, interleave ys xs)

(* Merging holds on to the node that lost a comparison, so that no node is computed twice. *)
let rec merge_nodes cmp left right =
  match (left, right) with
  | Nil, node | node, Nil -> node
  | Cons (x, xs), Cons (y, ys) ->
      if cmp x y <= 0 then Cons (x, fun () -> merge_nodes cmp (xs ()) right)
      else Cons (y, fun () -> merge_nodes cmp left (ys ()))

let sorted_merge cmp xs ys () =
  let left = xs () in
  merge_nodes cmp left (ys ())

let unzip pairs = (map fst pairs, map snd pairs)
let split = unzip
let partition p seq = (filter p seq, filter (fun x -> not (p x)) seq)

let partition_map f seq =
  ( filter_map (fun x -> match f x with Either.Left y -> Some y | Either.Right _ -> None) seq,
    filter_map (fun x -> match f x with Either.Right z -> Some z | Either.Left _ -> None) seq )

(* The first column of some rows and what is left of them, without the rows that have ended. *)
let first_column rows = unzip (filter_map uncons rows)

let rec transpose rows () =
  let column, rest = first_column rows in
  if is_empty column then Nil else Cons (column, transpose rest)

(* The antidiagonals of a matrix that may be infinite both ways. [started] has what is left of the rows met so far. *)
let rec diagonals started rows () =
  match rows () with
  | Nil -> transpose started ()
  | Cons (row, rows) -> (
      let column, started = first_column started in
      match row () with
      | Nil -> Cons (column, diagonals started rows)
      | Cons (x, row) -> Cons (cons x column, diagonals (cons row started) rows))

let map_product f xs ys = concat (diagonals empty (map (fun x -> map (fun y -> f x y) ys) xs))
let product xs ys = map_product (fun x y -> (x, y)) xs ys
