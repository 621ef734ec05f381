(* Sets are the trees of [Map] without the values, and [add] and [remove] use [claim] in the way described there. *)

module type OrderedType = Map.OrderedType

module type S = sig
  type elt
  type t

  val empty : t
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val iter : (elt -> unit) -> t -> unit
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val map : (elt -> elt) -> t -> t
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val split : elt -> t -> t * bool * t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val subset : t -> t -> bool
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val to_list : t -> elt list
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

external claim : 'a -> bool * 'a = "%claim"

(* The operations that never compare elements. *)
module Tree = struct
  type 'a tree = Empty | Node of 'a tree * 'a * 'a tree * int

  let empty = Empty
  let is_empty = function Empty -> true | Node _ -> false
  let singleton x = Node (Empty, x, Empty, 1)
  let[@inline] height = function Empty -> 0 | Node (_, _, _, h) -> h

  let[@inline] node l x r =
    let hl = height l and hr = height r in
    Node (l, x, r, 1 + if hl > hr then hl else hr)

  let[@inline never] rotate_right = function
    | Node (Node (a, x, Node (b, y, c, h), _), z, d, _) when h > height a -> node (node a x b) y (node c z d)
    | Node (Node (a, x, b, _), y, c, _) -> node a x (node b y c)
    | tree -> tree

  let[@inline never] rotate_left = function
    | Node (a, x, Node (Node (b, y, c, h), z, d, _), _) when h > height d -> node (node a x b) y (node c z d)
    | Node (a, x, Node (b, y, c, _), _) -> node (node a x b) y c
    | tree -> tree

  (* Like [node], for heights that differ by at most three. *)
  let[@inline] balance l x r =
    let lean = height l - height r in
    let tree = node l x r in
    if lean > 2 then rotate_right tree else if lean < -2 then rotate_left tree else tree

  let[@inline] with_left old_height l x r h = if height l = old_height then Node (l, x, r, h) else balance l x r
  let[@inline] with_right old_height l x r h = if height r = old_height then Node (l, x, r, h) else balance l x r
  let rec least x = function Empty -> x | Node (l, y, _, _) -> least y l
  let min_elt = function Empty -> raise Not_found | Node (l, x, _, _) -> least x l
  let rec max_elt = function Empty -> raise Not_found | Node (_, x, Empty, _) -> x | Node (_, _, r, _) -> max_elt r
  let min_elt_opt tree = if is_empty tree then None else Some (min_elt tree)
  let max_elt_opt tree = if is_empty tree then None else Some (max_elt tree)
  let choose = min_elt
  let choose_opt = min_elt_opt

  let rec remove_min = function
    | Empty -> Empty
    | Node (Empty, _, r, _) -> r
    | Node (l, x, r, _) -> balance (remove_min l) x r

  (* Like [node], for any heights. *)
  let rec join l x r =
    match (l, r) with
    | Node (a, y, b, h), _ when is_empty r || h > height r + 2 -> balance a y (join b x r)
    | _, Node (a, y, b, h) when is_empty l || h > height l + 2 -> balance (join l x a) y b
    | _ -> node l x r

  (* Puts two trees side by side, under the least element of the right one. It has no [raise] in it, which would keep
     [r := remove x !r] from being done in place. *)
  let[@inline] bridge combine l r =
    match r with
    | Empty -> l
    | Node _ when is_empty l -> r
    | Node (lower, x, _, _) ->
        let x = least x lower in
        combine l x (remove_min r)

  let[@inline] merge_siblings l r = bridge balance l r
  let concat l r = bridge join l r

  let rec first_after best p = function
    | Empty -> best
    | Node (l, x, r, _) as tree -> if p x then first_after tree p l else first_after best p r

  let rec last_after best p = function
    | Empty -> best
    | Node (l, x, r, _) as tree -> if p x then last_after tree p r else last_after best p l

  let root = function Empty -> raise Not_found | Node (_, x, _, _) -> x
  let root_opt = function Empty -> None | Node (_, x, _, _) -> Some x
  let find_first p tree = root (first_after Empty p tree)
  let find_first_opt p tree = root_opt (first_after Empty p tree)
  let find_last p tree = root (last_after Empty p tree)
  let find_last_opt p tree = root_opt (last_after Empty p tree)
  let rec cardinal = function Empty -> 0 | Node (l, _, r, _) -> cardinal l + 1 + cardinal r
  let rec fold f tree acc = match tree with Empty -> acc | Node (l, x, r, _) -> fold f r (f x (fold f l acc))
  let iter f tree = fold (fun x () -> f x) tree ()
  let rec for_all p = function Empty -> true | Node (l, x, r, _) -> p x && for_all p l && for_all p r
  let rec exists p = function Empty -> false | Node (l, x, r, _) -> p x || exists p l || exists p r

  let rec filter p = function
    | Empty -> Empty
    | Node (l, x, r, _) as tree ->
        let l' = filter p l in
        let kept = p x in
        let r' = filter p r in
        if not kept then concat l' r' else if l' == l && r' == r then tree else join l' x r'

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node (l, x, r, _) ->
        let l_yes, l_no = partition p l in
        let yes = p x in
        let r_yes, r_no = partition p r in
        if yes then (join l_yes x r_yes, concat l_no r_no) else (concat l_yes r_yes, join l_no x r_no)

  let rec prepend tree list = match tree with Empty -> list | Node (l, x, r, _) -> prepend l (x :: prepend r list)
  let elements tree = prepend tree []
  let to_list = elements

  (* A tree of the first [n] elements of a sorted list, and the others. *)
  let rec of_sorted_prefix n list =
    if n = 0 then (Empty, list)
    else
      match of_sorted_prefix (n / 2) list with
      | l, x :: rest ->
          let r, rest = of_sorted_prefix ((n - 1) / 2) rest in
          (node l x r, rest)
      | whole -> whole

  (* The elements still to visit: each is followed by the subtree on its far side. *)
  type 'a cursor = Done | Next of 'a * 'a tree * 'a cursor

  let rec leftmost tree rest = match tree with Empty -> rest | Node (l, x, r, _) -> leftmost l (Next (x, r, rest))
  let rec rightmost tree rest = match tree with Empty -> rest | Node (l, x, r, _) -> rightmost r (Next (x, l, rest))

  let rec ascending cursor () =
    match cursor with Done -> Seq.Nil | Next (x, r, rest) -> Seq.Cons (x, ascending (leftmost r rest))

  let rec descending cursor () =
    match cursor with Done -> Seq.Nil | Next (x, l, rest) -> Seq.Cons (x, descending (rightmost l rest))

  let to_seq tree = ascending (leftmost tree Done)
  let to_rev_seq tree = descending (rightmost tree Done)
end

module Make (Ord : OrderedType) = struct
  include Tree

  type elt = Ord.t
  type t = elt tree

  let rec mem wanted = function
    | Empty -> false
    | Node (l, x, r, _) ->
        let order = Ord.compare wanted x in
        order = 0 || mem wanted (if order < 0 then l else r)

  let rec subtree_at wanted = function
    | Empty -> Empty
    | Node (l, x, r, _) as set ->
        let order = Ord.compare wanted x in
        if order = 0 then set else subtree_at wanted (if order < 0 then l else r)

  let find wanted set = root (subtree_at wanted set)
  let find_opt wanted set = root_opt (subtree_at wanted set)

  (* Both functions leave [element] in the set when [present], and out of it otherwise. *)
  let rec put_unique present element = function
    | Empty -> if present then singleton element else Empty
    | Node (l, x, r, h) as set ->
        let order = Ord.compare element x in
        if order < 0 then
          let old_height = height l in
          with_left old_height (put_unique present element l) x r h
        else if order > 0 then
          let old_height = height r in
          with_right old_height l x (put_unique present element r) h
        else if present then set
        else merge_siblings l r

  let rec put_shared present element = function
    | Empty -> if present then singleton element else Empty
    | Node (l, x, r, h) as set ->
        let order = Ord.compare element x in
        if order < 0 then
          let l' = put_shared present element l in
          if l' == l then set else with_left (height l) l' x r h
        else if order > 0 then
          let r' = put_shared present element r in
          if r' == r then set else with_right (height r) l x r' h
        else if present then set
        else merge_siblings l r

  let[@inline] put present element set =
    match claim set with true, set -> put_unique present element set | false, set -> put_shared present element set

  let add element set = put true element set
  let remove element set = put false element set
  let add_seq seq set = Seq.fold_left (fun set x -> add x set) set seq
  let of_seq seq = add_seq seq Empty

  let of_list list =
    if List.compare_length_with list 5 <= 0 then List.fold_left (fun set x -> add x set) Empty list
    else
      let sorted = List.sort_uniq Ord.compare list in
      let n = List.length sorted in
      fst (of_sorted_prefix n sorted)

  let rec split pivot = function
    | Empty -> (Empty, false, Empty)
    | Node (l, x, r, _) ->
        let order = Ord.compare pivot x in
        if order = 0 then (l, true, r)
        else if order < 0 then
          let below, found, above = split pivot l in
          (below, found, join above x r)
        else
          let below, found, above = split pivot r in
          (join l x below, found, above)

  let rec union a b =
    match (a, b) with
    | Empty, set | set, Empty -> set
    | _, Node (_, x, _, 1) -> add x a
    | Node (_, x, _, 1), _ -> add x b
    | Node (l, x, r, h), _ when h >= height b ->
        let below, _, above = split x b in
        join (union l below) x (union r above)
    | _, Node (l, x, r, _) ->
        let below, _, above = split x a in
        join (union below l) x (union above r)

  let rec inter a b =
    match (a, b) with
    | Empty, _ | _, Empty -> Empty
    | Node (l, x, r, _), _ ->
        let below, found, above = split x b in
        if found then join (inter l below) x (inter r above) else concat (inter l below) (inter r above)

  let rec diff a b =
    match (a, b) with
    | Empty, _ | _, Empty -> a
    | Node (l, x, r, _), _ ->
        let below, found, above = split x b in
        if found then concat (diff l below) (diff r above) else join (diff l below) x (diff r above)

  let rec disjoint a b =
    match (a, b) with
    | Empty, _ | _, Empty -> true
    | Node (_, x, _, 1), _ -> not (mem x b)
    | Node (l, x, r, _), _ ->
        let below, found, above = split x b in
        (not found) && disjoint l below && disjoint r above

  let rec subset a b =
    match (a, b) with
    | Empty, _ -> true
    | _, Empty -> false
    | Node (al, x, ar, _), Node (bl, y, br, _) ->
        let order = Ord.compare x y in
        if order = 0 then subset al bl && subset ar br
        else if order < 0 then mem x bl && subset al bl && subset ar b
        else mem x br && subset ar br && subset al b

  (* Like [join], for parts that may be out of order. *)
  let join_any l x r =
    let in_order = (is_empty l || Ord.compare (max_elt l) x < 0) && (is_empty r || Ord.compare x (min_elt r) < 0) in
    if in_order then join l x r else union l (add x r)

  let rec filter_map f = function
    | Empty -> Empty
    | Node (l, x, r, _) as set -> (
        let l' = filter_map f l in
        let image = f x in
        let r' = filter_map f r in
        match image with
        | None -> bridge join_any l' r'
        | Some x' -> if l' == l && x' == x && r' == r then set else join_any l' x' r')

  let map f set = filter_map (fun x -> Some (f x)) set

  let rec compare_cursors a b =
    match (a, b) with
    | Done, Done -> 0
    | Done, Next _ -> -1
    | Next _, Done -> 1
    | Next (x, ra, a), Next (y, rb, b) ->
        let order = Ord.compare x y in
        if order = 0 then compare_cursors (leftmost ra a) (leftmost rb b) else order

  let compare a b = compare_cursors (leftmost a Done) (leftmost b Done)
  let equal a b = compare a b = 0

  let rec cursor_from low tree rest =
    match tree with
    | Empty -> rest
    | Node (l, x, r, _) ->
        let order = Ord.compare x low in
        if order = 0 then Next (x, r, rest)
        else if order < 0 then cursor_from low r rest
        else cursor_from low l (Next (x, r, rest))

  let to_seq_from low set = ascending (cursor_from low set Done)
end
