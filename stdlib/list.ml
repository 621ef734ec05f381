(* Every function that returns a list takes each cell apart just before it builds the next, so that a unique list is
   rewritten in place. None uses stack in proportion to the length of a list. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

let length list =
  let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest in
  count 0 list

let rec compare_lengths xs ys =
  match (xs, ys) with
  | _ :: xs, _ :: ys -> compare_lengths xs ys
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1

let rec compare_length_with list n =
  match list with
  | [] -> Stdlib.compare 0 n
  | _ :: rest -> if n > 0 then compare_length_with rest (n - 1) else 1

let is_empty = function [] -> true | _ :: _ -> false
let cons x list = x :: list
let hd = function x :: _ -> x | [] -> failwith "hd"
let tl = function _ :: rest -> rest | [] -> failwith "tl"
let rec skip n = function _ :: rest when n > 0 -> skip (n - 1) rest | list -> list

let nth list n =
  if n < 0 then invalid_arg "List.nth" else match skip n list with x :: _ -> x | [] -> failwith "nth"

let nth_opt list n = if n < 0 then invalid_arg "List.nth" else match skip n list with x :: _ -> Some x | [] -> None
let rec rev_append list tail = match list with [] -> tail | x :: rest -> rev_append rest (x :: tail)
let rev list = rev_append list []
let append = ( @ )

let[@tail_mod_cons] rec init_from i n f =
  if i = n then []
  else
    let x = f i in
    x :: init_from (i + 1) n f

let init n f = if n < 0 then invalid_arg "List.init" else init_from 0 n f

let rec equal eq xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> eq x y && equal eq xs ys
  | [], [] -> true
  | _ -> false

let rec compare cmp xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys ->
      let order = cmp x y in
      if order = 0 then compare cmp xs ys else order
  | _ -> compare_lengths xs ys

(* Traversals *)

let rec iter f = function
  | [] -> ()
  | x :: rest ->
      f x;
      iter f rest

let rec iter_from i f = function
  | [] -> ()
  | x :: rest ->
      f i x;
      iter_from (i + 1) f rest

let iteri f list = iter_from 0 f list

let[@tail_mod_cons] rec map f = function
  | [] -> []
  | x :: rest ->
      let y = f x in
      y :: map f rest

let[@tail_mod_cons] rec map_from i f = function
  | [] -> []
  | x :: rest ->
      let y = f i x in
      y :: map_from (i + 1) f rest

let mapi f list = map_from 0 f list
let rec rev_map_onto tail f = function [] -> tail | x :: rest -> rev_map_onto (f x :: tail) f rest
let rev_map f list = rev_map_onto [] f list

let[@tail_mod_cons] rec filter_map f = function
  | [] -> []
  | x :: rest -> ( match f x with Some y -> y :: filter_map f rest | None -> filter_map f rest)

let[@tail_mod_cons] rec concat_map_after pending f list =
  match (pending, list) with
  | y :: pending, _ -> y :: concat_map_after pending f list
  | [], x :: rest -> concat_map_after (f x) f rest
  | [], [] -> []

let concat_map f list = concat_map_after [] f list
let concat lists = concat_map (fun list -> list) lists
let flatten = concat

let rec fold_left_map_onto mapped f acc = function
  | [] -> (acc, rev mapped)
  | x :: rest ->
      let acc, y = f acc x in
      fold_left_map_onto (y :: mapped) f acc rest

let fold_left_map f acc list = fold_left_map_onto [] f acc list
let rec fold_left f acc = function [] -> acc | x :: rest -> fold_left f (f acc x) rest

(* Plain recursion is fastest on a short list; what lies beyond [frames] elements is reversed instead. *)
let rec fold_right_within frames f list acc =
  match list with
  | [] -> acc
  | x :: rest when frames > 0 -> f x (fold_right_within (frames - 1) f rest acc)
  | _ -> fold_left (fun acc x -> f x acc) acc (rev list)

let fold_right f list acc = fold_right_within 10_000 f list acc

(* Traversals of two lists *)

let rec iter2 f xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys ->
      f x y;
      iter2 f xs ys
  | [], [] -> ()
  | _ -> invalid_arg "List.iter2"

let[@tail_mod_cons] rec zip_with caller f xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys ->
      let z = f x y in
      z :: zip_with caller f xs ys
  | [], [] -> []
  | _ -> raise (Invalid_argument caller)

let map2 f xs ys = zip_with "List.map2" f xs ys
let combine xs ys = zip_with "List.combine" (fun x y -> (x, y)) xs ys

let rec fold_pairs caller f acc xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> fold_pairs caller f (f acc x y) xs ys
  | [], [] -> acc
  | _ -> invalid_arg caller

let fold_left2 f acc xs ys = fold_pairs "List.fold_left2" f acc xs ys
let rev_map2 f xs ys = fold_pairs "List.rev_map2" (fun tail x y -> f x y :: tail) [] xs ys

let fold_right2 f xs ys acc =
  if compare_lengths xs ys <> 0 then invalid_arg "List.fold_right2"
  else fold_left2 (fun acc x y -> f x y acc) acc (rev xs) (rev ys)

let rec for_all2 p xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> p x y && for_all2 p xs ys
  | [], [] -> true
  | _ -> invalid_arg "List.for_all2"

let rec exists2 p xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> p x y || exists2 p xs ys
  | [], [] -> false
  | _ -> invalid_arg "List.exists2"

(* Searching *)

let rec for_all p = function [] -> true | x :: rest -> p x && for_all p rest
let rec exists p = function [] -> false | x :: rest -> p x || exists p rest
let rec mem wanted = function [] -> false | x :: rest -> Stdlib.compare x wanted = 0 || mem wanted rest
let rec memq wanted = function [] -> false | x :: rest -> x == wanted || memq wanted rest
let rec find p = function [] -> raise Not_found | x :: rest -> if p x then x else find p rest
let rec find_opt p = function [] -> None | x :: rest -> if p x then Some x else find_opt p rest

let rec find_map_from i f = function
  | [] -> None
  | x :: rest -> ( match f i x with None -> find_map_from (i + 1) f rest | found -> found)

let find_mapi f list = find_map_from 0 f list
let find_map f list = find_mapi (fun _ x -> f x) list
let find_index p list = find_mapi (fun i x -> if p x then Some i else None) list

(* Selecting *)

let[@tail_mod_cons] rec filter p = function
  | [] -> []
  | x :: rest -> if p x then x :: filter p rest else filter p rest

let find_all = filter

let[@tail_mod_cons] rec filter_from i p = function
  | [] -> []
  | x :: rest -> if p i x then x :: filter_from (i + 1) p rest else filter_from (i + 1) p rest

let filteri p list = filter_from 0 p list
let[@tail_mod_cons] rec prefix n = function x :: rest when n > 0 -> x :: prefix (n - 1) rest | _ -> []
let take n list = if n < 0 then invalid_arg "List.take" else prefix n list
let drop n list = if n < 0 then invalid_arg "List.drop" else skip n list
let[@tail_mod_cons] rec take_while p = function x :: rest when p x -> x :: take_while p rest | _ -> []
let rec drop_while p = function x :: rest when p x -> drop_while p rest | list -> list

let rec partition_onto yes no p = function
  | [] -> (rev yes, rev no)
  | x :: rest -> if p x then partition_onto (x :: yes) no p rest else partition_onto yes (x :: no) p rest

let partition p list = partition_onto [] [] p list

let rec partition_map_onto lefts rights f = function
  | [] -> (rev lefts, rev rights)
  | x :: rest -> (
      match f x with
      | Either.Left y -> partition_map_onto (y :: lefts) rights f rest
      | Either.Right z -> partition_map_onto lefts (z :: rights) f rest)

let partition_map f list = partition_map_onto [] [] f list

(* Lists of pairs *)

let rec assoc key = function
  | [] -> raise Not_found
  | (k, v) :: rest -> if Stdlib.compare k key = 0 then v else assoc key rest

let rec assoc_opt key = function
  | [] -> None
  | (k, v) :: rest -> if Stdlib.compare k key = 0 then Some v else assoc_opt key rest

let rec assq key = function [] -> raise Not_found | (k, v) :: rest -> if k == key then v else assq key rest
let rec assq_opt key = function [] -> None | (k, v) :: rest -> if k == key then Some v else assq_opt key rest
let rec mem_assoc key = function [] -> false | (k, _) :: rest -> Stdlib.compare k key = 0 || mem_assoc key rest
let rec mem_assq key = function [] -> false | (k, _) :: rest -> k == key || mem_assq key rest
let[@tail_mod_cons] rec remove_first p = function [] -> [] | x :: rest -> if p x then rest else x :: remove_first p rest
let remove_assoc key list = remove_first (fun (k, _) -> Stdlib.compare k key = 0) list
let remove_assq key list = remove_first (fun (k, _) -> k == key) list

let split pairs =
  let rec onto xs ys = function [] -> (rev xs, rev ys) | (x, y) :: rest -> onto (x :: xs) (y :: ys) rest in
  onto [] [] pairs

(* Sorting. A top-down merge sort in which each merge reverses its inputs, so the levels alternate between ascending
   ([up]) and descending runs. It makes the same comparisons as OCaml's, which an inconsistent [cmp] would reveal. *)

let[@tail_mod_cons] rec merge cmp xs ys =
  match (xs, ys) with
  | [], rest | rest, [] -> rest
  | x :: xs', y :: ys' -> if cmp x y <= 0 then x :: merge cmp xs' ys else y :: merge cmp xs ys'

let[@inline] precedes cmp up x y = (cmp x y <= 0) = up

let rec rev_merge cmp up xs ys merged =
  match (xs, ys) with
  | [], rest | rest, [] -> rev_append rest merged
  | x :: xs', y :: ys' ->
      if precedes cmp up x y then rev_merge cmp up xs' ys (x :: merged) else rev_merge cmp up xs ys' (y :: merged)

(* Sorts the first [n] elements, at least two, and also returns the others. *)
let rec sort_prefix cmp up n list =
  match list with
  | x :: y :: rest when n = 2 -> if precedes cmp up x y then ([ x; y ], rest) else ([ y; x ], rest)
  | x :: y :: z :: rest when n = 3 ->
      let first, second, third =
        if precedes cmp up x y then
          if precedes cmp up y z then (x, y, z) else if precedes cmp up x z then (x, z, y) else (z, x, y)
        else if precedes cmp up x z then (y, x, z)
        else if precedes cmp up y z then (y, z, x)
        else (z, y, x)
      in
      ([ first; second; third ], rest)
  | _ ->
      let front, rest = sort_prefix cmp (not up) (n / 2) list in
      let back, rest = sort_prefix cmp (not up) (n - (n / 2)) rest in
      (rev_merge cmp (not up) front back [], rest)

let stable_sort cmp list = match list with [] | [ _ ] -> list | _ -> fst (sort_prefix cmp true (length list) list)
let sort = stable_sort
let fast_sort = stable_sort

let rec rev_merge_uniq cmp up xs ys merged =
  match (xs, ys) with
  | [], rest | rest, [] -> rev_append rest merged
  | x :: xs', y :: ys' ->
      let order = cmp x y in
      if order = 0 then rev_merge_uniq cmp up xs' ys' (x :: merged)
      else if (order < 0) = up then rev_merge_uniq cmp up xs' ys (x :: merged)
      else rev_merge_uniq cmp up xs ys' (y :: merged)

(* Puts [z] among [x] and [y], which are in order, unless it equals one of them. *)
let insert_third cmp up x y z =
  let order = cmp y z in
  if order = 0 then [ x; y ]
  else if (order < 0) = up then [ x; y; z ]
  else
    let order = cmp x z in
    if order = 0 then [ x; y ] else if (order < 0) = up then [ x; z; y ] else [ z; x; y ]

let rec sort_uniq_prefix cmp up n list =
  let pair x y =
    let order = cmp x y in
    if order = 0 then [ x ] else if (order < 0) = up then [ x; y ] else [ y; x ]
  in
  match list with
  | x :: y :: rest when n = 2 -> (pair x y, rest)
  | x :: y :: z :: rest when n = 3 ->
      let order = cmp x y in
      if order = 0 then (pair y z, rest)
      else if (order < 0) = up then (insert_third cmp up x y z, rest)
      else (insert_third cmp up y x z, rest)
  | _ ->
      let front, rest = sort_uniq_prefix cmp (not up) (n / 2) list in
      let back, rest = sort_uniq_prefix cmp (not up) (n - (n / 2)) rest in
      (rev_merge_uniq cmp (not up) front back [], rest)

let sort_uniq cmp list = match list with [] | [ _ ] -> list | _ -> fst (sort_uniq_prefix cmp true (length list) list)

(* Sequences *)

let rec to_seq list () = match list with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)
let[@tail_mod_cons] rec of_seq seq = match seq () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: of_seq rest
