(* A radix tree. Every node is an array of 32 slots, indexed by five bits of the position: those from [shift] upwards in
   the root, and the lowest in a leaf. A slot holds a node, an element or, past the end, nothing; the depth tells
   which, so the nodes need no tags. The tree is never taller than its length needs. *)

open Percaml_slots

type node = slot array
type 'a t = { length : int; shift : int; root : node }

let bits = 5
let width = 1 lsl bits
let[@inline] slot_of index shift = (index lsr shift) land (width - 1)
let[@inline] as_node slot : node = unwrap slot
let new_node () : node = Array.make width Vacant
let empty = { length = 0; shift = 0; root = [||] }
let length vector = vector.length
let is_empty vector = vector.length = 0
let[@inline] check caller vector index = if index < 0 || index >= vector.length then invalid_arg caller

let rec find (node : node) shift index =
  let slot = Array.unsafe_get node (slot_of index shift) in
  if shift = 0 then slot else find (as_node slot) (shift - bits) index

let get (vector : 'a t) index : 'a =
  check "Percaml.Vector.get" vector index;
  unwrap (find vector.root vector.shift index)

let last vector = if is_empty vector then invalid_arg "Percaml.Vector.last" else get vector (vector.length - 1)

let rec change (node : node) shift index f : node =
  modify Vacant node (slot_of index shift) (fun slot ->
      if shift = 0 then f slot else wrap (change (as_node slot) (shift - bits) index f))

(* Unlike [change], this makes the nodes that are missing on the way, and needs no closure. *)
let rec store (node : node) shift index element : node =
  modify Vacant node (slot_of index shift) (fun slot ->
      if shift = 0 then element
      else wrap (store (if slot == Vacant then new_node () else as_node slot) (shift - bits) index element))

let set (vector : 'a t) index (x : 'a) : 'a t =
  check "Percaml.Vector.set" vector index;
  { vector with root = store vector.root vector.shift index (wrap x) }

let update (vector : 'a t) index (f : 'a -> 'a) : 'a t =
  check "Percaml.Vector.update" vector index;
  { vector with root = change vector.root vector.shift index (fun slot -> wrap (f (unwrap slot))) }

let push ({ length; shift; root } : 'a t) (x : 'a) : 'a t =
  let shift, root =
    if length = 0 then (0, new_node ())
    else if length < width lsl shift then (shift, root)
    else (shift + bits, store (new_node ()) 0 0 (wrap root))
  in
  { length = length + 1; shift; root = store root shift length (wrap x) }

let pop { length; shift; root } =
  let index = length - 1 in
  (* The level of the highest slot that holds nothing but the last element. *)
  let rec level n = if slot_of index n = 0 then level (n + bits) else n in
  if index < 0 then invalid_arg "Percaml.Vector.pop"
  else if index = 0 then empty
  else if shift > 0 && index = 1 lsl shift then { length = index; shift = shift - bits; root = as_node root.(0) }
  else { length = index; shift; root = store root (shift - level 0) (index lsr level 0) Vacant }

let init n f =
  let rec from i vector = if i = n then vector else from (i + 1) (push vector (f i)) in
  if n < 0 then invalid_arg "Percaml.Vector.init" else from 0 empty

let make n x = if n < 0 then invalid_arg "Percaml.Vector.make" else init n (fun _ -> x)

(* The traversals take a node and the number of elements from its first one to the end of the vector. *)
let[@inline] slots_in_use shift count = min width (((count - 1) asr shift) + 1)

let rec map_node f (node : node) shift count : node =
  let node = own node in
  for i = 0 to slots_in_use shift count - 1 do
    let slot = exchange node i Vacant in
    Array.unsafe_set node i
      (if shift = 0 then f slot else wrap (map_node f (as_node slot) (shift - bits) (count - (i lsl shift))))
  done;
  node

let map (f : 'a -> 'b) ({ length; shift; root } : 'a t) : 'b t =
  { length; shift; root = map_node (fun slot -> wrap (f (unwrap slot))) root shift length }

let rec fold_node ~backwards f acc (node : node) shift count =
  let acc = ref acc and last = slots_in_use shift count - 1 in
  for step = 0 to last do
    let i = if backwards then last - step else step in
    let slot = Array.unsafe_get node i in
    acc :=
      if shift = 0 then f !acc slot
      else fold_node ~backwards f !acc (as_node slot) (shift - bits) (count - (i lsl shift))
  done;
  !acc

let fold ~backwards (f : 'acc -> 'a -> 'acc) acc ({ length; shift; root } : 'a t) =
  fold_node ~backwards (fun acc slot -> f acc (unwrap slot)) acc root shift length

let fold_left f acc vector = fold ~backwards:false f acc vector
let fold_right f vector acc = fold ~backwards:true (fun acc x -> f x acc) acc vector
let iter f vector = fold_left (fun () x -> f x) () vector
let of_list list = List.fold_left push empty list
let to_list vector = fold_right List.cons vector []
let of_seq seq = Seq.fold_left push empty seq
let to_seq vector = Seq.init vector.length (get vector)
