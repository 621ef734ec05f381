(* Maps are height-balanced search trees in which the heights of two siblings differ by at most two. The balancing rules
   are OCaml's, since the shape of a tree shows through [compare], [Hashtbl.hash] and the order of [exists].

   [add], [update] and [remove] promise to return the map itself when nothing changes. Finding that out keeps the old
   path alive, and so has it copied. But nobody can compare the result with a map whose only reference was given away:
   when [claim] says so, they rebuild the path without asking, which happens in place. *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
end

module type S = sig
  type key
  type !+'a t

  val empty : 'a t
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val to_list : 'a t -> (key * 'a) list
  val of_list : (key * 'a) list -> 'a t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

external claim : 'a -> bool * 'a = "%claim"

(* The operations that never compare keys. *)
module Tree = struct
  type ('key, 'a) tree = Empty | Node of ('key, 'a) tree * 'key * 'a * ('key, 'a) tree * int

  let empty = Empty
  let is_empty = function Empty -> true | Node _ -> false
  let singleton k v = Node (Empty, k, v, Empty, 1)
  let[@inline] height = function Empty -> 0 | Node (_, _, _, _, h) -> h

  let[@inline] node l k v r =
    let hl = height l and hr = height r in
    Node (l, k, v, r, 1 + if hl > hr then hl else hr)

  (* A rotation is given the unbalanced node whole, so that it has a cell to reuse for each one that it builds. *)
  let[@inline never] rotate_right = function
    | Node (Node (a, k1, v1, Node (b, k2, v2, c, h), _), k3, v3, d, _) when h > height a ->
        node (node a k1 v1 b) k2 v2 (node c k3 v3 d)
    | Node (Node (a, k1, v1, b, _), k2, v2, c, _) -> node a k1 v1 (node b k2 v2 c)
    | tree -> tree

  let[@inline never] rotate_left = function
    | Node (a, k1, v1, Node (Node (b, k2, v2, c, h), k3, v3, d, _), _) when h > height d ->
        node (node a k1 v1 b) k2 v2 (node c k3 v3 d)
    | Node (a, k1, v1, Node (b, k2, v2, c, _), _) -> node (node a k1 v1 b) k2 v2 c
    | tree -> tree

  (* Like [node], for heights that differ by at most three. *)
  let[@inline] balance l k v r =
    let lean = height l - height r in
    let tree = node l k v r in
    if lean > 2 then rotate_right tree else if lean < -2 then rotate_left tree else tree

  (* Rebuilds a node of height [h] with a new child. Most keep their height, and then the sibling is not even read. *)
  let[@inline] with_left old_height l k v r h = if height l = old_height then Node (l, k, v, r, h) else balance l k v r
  let[@inline] with_right old_height l k v r h = if height r = old_height then Node (l, k, v, r, h) else balance l k v r

  let rec least k v = function Empty -> (k, v) | Node (l, k, v, _, _) -> least k v l
  let min_binding = function Empty -> raise Not_found | Node (l, k, v, _, _) -> least k v l

  let rec max_binding = function
    | Empty -> raise Not_found
    | Node (_, k, v, Empty, _) -> (k, v)
    | Node (_, _, _, r, _) -> max_binding r

  let min_binding_opt tree = if is_empty tree then None else Some (min_binding tree)
  let max_binding_opt tree = if is_empty tree then None else Some (max_binding tree)
  let choose = min_binding
  let choose_opt = min_binding_opt

  let rec remove_min = function
    | Empty -> Empty
    | Node (Empty, _, _, r, _) -> r
    | Node (l, k, v, r, _) -> balance (remove_min l) k v r

  (* Like [node], for any heights. *)
  let rec join l k v r =
    match (l, r) with
    | Node (ll, lk, lv, lr, h), _ when is_empty r || h > height r + 2 -> balance ll lk lv (join lr k v r)
    | _, Node (rl, rk, rv, rr, h) when is_empty l || h > height l + 2 -> balance (join l k v rl) rk rv rr
    | _ -> node l k v r

  (* Puts two trees side by side, under the least binding of the right one. It has no [raise] in it, which would keep
     [r := remove k !r] from being done in place. *)
  let[@inline] bridge combine l r =
    match r with
    | Empty -> l
    | Node _ when is_empty l -> r
    | Node (lower, k, v, _, _) ->
        let k, v = least k v lower in
        combine l k v (remove_min r)

  let[@inline] merge_siblings l r = bridge balance l r
  let concat l r = bridge join l r
  let join_opt l k binding r = match binding with Some v -> join l k v r | None -> concat l r

  let rec first_after best p = function
    | Empty -> best
    | Node (l, k, _, r, _) as tree -> if p k then first_after tree p l else first_after best p r

  let rec last_after best p = function
    | Empty -> best
    | Node (l, k, _, r, _) as tree -> if p k then last_after tree p r else last_after best p l

  let root = function Empty -> raise Not_found | Node (_, k, v, _, _) -> (k, v)
  let root_opt = function Empty -> None | Node (_, k, v, _, _) -> Some (k, v)
  let find_first p tree = root (first_after Empty p tree)
  let find_first_opt p tree = root_opt (first_after Empty p tree)
  let find_last p tree = root (last_after Empty p tree)
  let find_last_opt p tree = root_opt (last_after Empty p tree)
  let rec cardinal = function Empty -> 0 | Node (l, _, _, r, _) -> cardinal l + 1 + cardinal r
  let rec fold f tree acc = match tree with Empty -> acc | Node (l, k, v, r, _) -> fold f r (f k v (fold f l acc))
  let iter f tree = fold (fun k v () -> f k v) tree ()
  let rec for_all p = function Empty -> true | Node (l, k, v, r, _) -> p k v && for_all p l && for_all p r
  let rec exists p = function Empty -> false | Node (l, k, v, r, _) -> p k v || exists p l || exists p r

  let rec mapi f = function
    | Empty -> Empty
    | Node (l, k, v, r, h) ->
        let l = mapi f l in
        let v = f k v in
        Node (l, k, v, mapi f r, h)

  let map f tree = mapi (fun _ v -> f v) tree

  let rec filter p = function
    | Empty -> Empty
    | Node (l, k, v, r, _) as tree ->
        let l' = filter p l in
        let kept = p k v in
        let r' = filter p r in
        if not kept then concat l' r' else if l' == l && r' == r then tree else join l' k v r'

  let rec filter_map f = function
    | Empty -> Empty
    | Node (l, k, v, r, _) ->
        let l = filter_map f l in
        let binding = f k v in
        join_opt l k binding (filter_map f r)

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node (l, k, v, r, _) ->
        let l_yes, l_no = partition p l in
        let yes = p k v in
        let r_yes, r_no = partition p r in
        if yes then (join l_yes k v r_yes, concat l_no r_no) else (concat l_yes r_yes, join l_no k v r_no)

  let rec prepend tree list =
    match tree with Empty -> list | Node (l, k, v, r, _) -> prepend l ((k, v) :: prepend r list)

  let bindings tree = prepend tree []
  let to_list = bindings

  (* The bindings still to visit: each is followed by the subtree on its far side. *)
  type ('key, 'a) cursor = Done | Next of 'key * 'a * ('key, 'a) tree * ('key, 'a) cursor

  let rec leftmost tree rest = match tree with Empty -> rest | Node (l, k, v, r, _) -> leftmost l (Next (k, v, r, rest))

  let rec rightmost tree rest =
    match tree with Empty -> rest | Node (l, k, v, r, _) -> rightmost r (Next (k, v, l, rest))

  let rec ascending cursor () =
    match cursor with Done -> Seq.Nil | Next (k, v, r, rest) -> Seq.Cons ((k, v), ascending (leftmost r rest))

  let rec descending cursor () =
    match cursor with Done -> Seq.Nil | Next (k, v, l, rest) -> Seq.Cons ((k, v), descending (rightmost l rest))

  let to_seq tree = ascending (leftmost tree Done)
  let to_rev_seq tree = descending (rightmost tree Done)
end

module Make (Ord : OrderedType) = struct
  include Tree

  type key = Ord.t
  type 'a t = (key, 'a) tree

  let rec find key = function
    | Empty -> raise Not_found
    | Node (l, k, v, r, _) ->
        let order = Ord.compare key k in
        if order = 0 then v else find key (if order < 0 then l else r)

  let rec find_opt key = function
    | Empty -> None
    | Node (l, k, v, r, _) ->
        let order = Ord.compare key k in
        if order = 0 then Some v else find_opt key (if order < 0 then l else r)

  let rec mem key = function
    | Empty -> false
    | Node (l, k, _, r, _) ->
        let order = Ord.compare key k in
        order = 0 || mem key (if order < 0 then l else r)

  (* An equal key replaces the old one, unless the value stays the same. *)
  let rec add_unique key value = function
    | Empty -> singleton key value
    | Node (l, k, v, r, h) ->
        let order = Ord.compare key k in
        if order < 0 then
          let old_height = height l in
          with_left old_height (add_unique key value l) k v r h
        else if order > 0 then
          let old_height = height r in
          with_right old_height l k v (add_unique key value r) h
        else Node (l, (if value == v then k else key), value, r, h)

  let rec update_unique key f = function
    | Empty -> ( match f None with None -> Empty | Some value -> singleton key value)
    | Node (l, k, v, r, h) -> (
        let order = Ord.compare key k in
        if order < 0 then
          let old_height = height l in
          with_left old_height (update_unique key f l) k v r h
        else if order > 0 then
          let old_height = height r in
          with_right old_height l k v (update_unique key f r) h
        else if key == k then
          (* No key to choose, so [v] is not needed again and [f] may update it in place. *)
          match f (Some v) with None -> merge_siblings l r | Some value -> Node (l, k, value, r, h)
        else
          match f (Some v) with
          | None -> merge_siblings l r
          | Some value -> Node (l, (if value == v then k else key), value, r, h))

  let rec update_shared key f = function
    | Empty -> ( match f None with None -> Empty | Some value -> singleton key value)
    | Node (l, k, v, r, h) as map -> (
        let order = Ord.compare key k in
        if order < 0 then
          let l' = update_shared key f l in
          if l' == l then map else with_left (height l) l' k v r h
        else if order > 0 then
          let r' = update_shared key f r in
          if r' == r then map else with_right (height r) l k v r' h
        else
          match f (Some v) with
          | None -> merge_siblings l r
          | Some value -> if value == v then map else Node (l, key, value, r, h))

  let update key f map =
    match claim map with true, map -> update_unique key f map | false, map -> update_shared key f map

  let add key value map =
    match claim map with
    | true, map -> add_unique key value map
    | false, map -> update_shared key (fun _ -> Some value) map

  let remove key map = update key (fun _ -> None) map
  let add_to_list key x map = update key (function None -> Some [ x ] | Some xs -> Some (x :: xs)) map
  let of_list pairs = List.fold_left (fun map (k, v) -> add k v map) Empty pairs
  let add_seq pairs map = Seq.fold_left (fun map (k, v) -> add k v map) map pairs
  let of_seq pairs = add_seq pairs Empty

  let rec split key = function
    | Empty -> (Empty, None, Empty)
    | Node (l, k, v, r, _) ->
        let order = Ord.compare key k in
        if order = 0 then (l, Some v, r)
        else if order < 0 then
          let below, found, above = split key l in
          (below, found, join above k v r)
        else
          let below, found, above = split key r in
          (join l k v below, found, above)

  (* The taller tree's root divides the work. [f] sees the keys in decreasing order, as it does under OCaml. *)
  let rec merge f a b =
    match (a, b) with
    | Node (l, k, v, r, h), _ when h >= height b ->
        let below, other, above = split k b in
        let r = merge f r above in
        let binding = f k (Some v) other in
        join_opt (merge f l below) k binding r
    | _, Node (l, k, v, r, _) ->
        let below, other, above = split k a in
        let r = merge f above r in
        let binding = f k other (Some v) in
        join_opt (merge f below l) k binding r
    | _, Empty -> Empty

  let rec union f a b =
    match (a, b) with
    | Empty, map | map, Empty -> map
    | Node (l, k, v, r, h), _ when h >= height b -> (
        let below, other, above = split k b in
        let l = union f l below in
        let r = union f r above in
        match other with None -> join l k v r | Some w -> join_opt l k (f k v w) r)
    | _, Node (l, k, v, r, _) -> (
        let below, other, above = split k a in
        let l = union f below l in
        let r = union f above r in
        match other with None -> join l k v r | Some w -> join_opt l k (f k w v) r)

  let rec compare_cursors cmp a b =
    match (a, b) with
    | Done, Done -> 0
    | Done, Next _ -> -1
    | Next _, Done -> 1
    | Next (ka, va, ra, a), Next (kb, vb, rb, b) ->
        let order = Ord.compare ka kb in
        let order = if order = 0 then cmp va vb else order in
        if order = 0 then compare_cursors cmp (leftmost ra a) (leftmost rb b) else order

  let compare cmp a b = compare_cursors cmp (leftmost a Done) (leftmost b Done)
  let equal eq a b = compare (fun v w -> if eq v w then 0 else 1) a b = 0

  let rec cursor_from low tree rest =
    match tree with
    | Empty -> rest
    | Node (l, k, v, r, _) ->
        let order = Ord.compare k low in
        if order = 0 then Next (k, v, r, rest)
        else if order < 0 then cursor_from low r rest
        else cursor_from low l (Next (k, v, r, rest))

  let to_seq_from low map = ascending (cursor_from low map Done)
end
