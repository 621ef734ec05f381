(* A hash array mapped trie. A branch divides its keys by five bits of their hash, and stores only the children that
   exist, with a bitmap of which those are. A leaf is a short chain of bindings: that saves the many branches of two
   children, and it is where keys with the same hash end up once the bits have run out. *)

module Slots = Percaml_slots

type ('key, 'a) t =
  | Empty
  | Binding of { hash : int; key : 'key; value : 'a; next : ('key, 'a) t }  (** [next] is never a branch *)
  | Branch of int * ('key, 'a) t array

let bits = 5
let hash_bits = 30
let longest_chain = 4
let[@inline] bit_of hash shift = 1 lsl ((hash lsr shift) land ((1 lsl bits) - 1))

(* The position of a child is the number of lower bits that are set. *)
let[@inline] position bitmap bit =
  let n = bitmap land (bit - 1) in
  let n = n - ((n lsr 1) land 0x55555555) in
  let n = (n land 0x33333333) + ((n lsr 2) land 0x33333333) in
  ((((n + (n lsr 4)) land 0x0f0f0f0f) * 0x01010101) lsr 24) land 0xff

let empty = Empty
let is_empty = function Empty -> true | Binding _ | Branch _ -> false

(* The chain from the binding of [key] on, or [Empty]. *)
let rec lookup hash key shift = function
  | Empty -> Empty
  | Binding b as chain -> if b.hash = hash && compare b.key key = 0 then chain else lookup hash key shift b.next
  | Branch (bitmap, children) ->
      let bit = bit_of hash shift in
      if bitmap land bit = 0 then Empty
      else lookup hash key (shift + bits) (Array.unsafe_get children (position bitmap bit))

let binding_of key map = lookup (Hashtbl.hash key) key 0 map
let find key map = match binding_of key map with Binding b -> b.value | Empty | Branch _ -> raise Not_found
let find_opt key map = match binding_of key map with Binding b -> Some b.value | Empty | Branch _ -> None
let mem key map = not (is_empty (binding_of key map))

(* These two move the children to their new array, so as not to touch their counts. *)
let with_child children at child =
  let children = Slots.own children in
  let result = Array.make (Array.length children + 1) Empty in
  for i = 0 to Array.length children - 1 do
    Array.unsafe_set result (if i < at then i else i + 1) (Slots.exchange children i Empty)
  done;
  Array.unsafe_set result at child;
  result

let without_child children at =
  Array.init (Array.length children - 1) (fun i -> Slots.exchange children (if i < at then i else i + 1) Empty)

let rec is_longer_than n = function Binding b -> n = 0 || is_longer_than (n - 1) b.next | Empty | Branch _ -> false

(* Spreads the bindings of a chain over a branch. *)
let rec spread shift bitmap children = function
  | Binding b ->
      let bit = bit_of b.hash shift and rest = b.next in
      let at = position bitmap bit in
      if bitmap land bit = 0 then
        spread shift (bitmap lor bit) (with_child children at (Binding { b with next = Empty })) rest
      else spread shift bitmap (Slots.modify Empty children at (fun next -> Binding { b with next })) rest
  | Empty | Branch _ -> Branch (bitmap, children)

let[@tail_mod_cons] rec update_chain hash key f = function
  | Binding b when b.hash = hash && compare b.key key = 0 -> (
      match f (Some b.value) with None -> b.next | Some value -> Binding { b with value })
  | Binding b -> Binding { b with next = update_chain hash key f b.next }
  | Empty | Branch _ -> ( match f None with None -> Empty | Some value -> Binding { hash; key; value; next = Empty })

let rec update_at hash key f shift = function
  | Branch (bitmap, children) -> (
      let bit = bit_of hash shift in
      let at = position bitmap bit in
      if bitmap land bit = 0 then
        match update_chain hash key f Empty with
        | Empty -> Branch (bitmap, children)
        | child -> Branch (bitmap lor bit, with_child children at child)
      else
        let children = Slots.modify Empty children at (fun child -> update_at hash key f (shift + bits) child) in
        if not (is_empty (Array.unsafe_get children at)) then Branch (bitmap, children)
        else if bitmap = bit then Empty
        else Branch (bitmap lxor bit, without_child children at))
  | chain ->
      let chain = update_chain hash key f chain in
      if shift < hash_bits && is_longer_than longest_chain chain then spread shift 0 [||] chain else chain

let update key f map = update_at (Hashtbl.hash key) key f 0 map
let add key value map = update key (fun _ -> Some value) map
let remove key map = update key (fun _ -> None) map
let singleton key value = add key value Empty

let rec fold f map acc =
  match map with
  | Empty -> acc
  | Binding b -> fold f b.next (f b.key b.value acc)
  | Branch (_, children) -> Array.fold_left (fun acc child -> fold f child acc) acc children

let rec map f = function
  | Empty -> Empty
  | Binding { hash; key; value; next } ->
      let value = f value in
      Binding { hash; key; value; next = map f next }
  | Branch (bitmap, children) ->
      let children = Slots.own children in
      Branch (bitmap, Array.init (Array.length children) (fun i -> map f (Slots.exchange children i Empty)))

let iter f map = fold (fun key value () -> f key value) map ()
let cardinal map = fold (fun _ _ n -> n + 1) map 0
let to_list map = fold (fun key value list -> (key, value) :: list) map []
let of_list list = List.fold_left (fun map (key, value) -> add key value map) Empty list
