(* A table is an array of chains, newest binding first, that doubles once it averages two bindings a chain. Sizes and
   the order within chains are OCaml's, since programs see them through [iter] and [fold]. A cell is updated in place,
   so [replace] and [remove] may be called while the table is being traversed. *)

type ('a, 'b) chain =
  | End
  | Cell of { mutable key : 'a; mutable value : 'b; mutable next : ('a, 'b) chain [@percaml.acyclic] }

type ('a, 'b) t = {
  mutable length : int;
  mutable chains : ('a, 'b) chain array;
  seed : int;
  mutable first_size : int;  (** negated during a traversal, when growing must leave the old cells as they are *)
}

type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

module type HashedType = sig
  type t

  val equal : t -> t -> bool
  val hash : t -> int
end

module type SeededHashedType = sig
  type t

  val equal : t -> t -> bool
  val seeded_hash : int -> t -> int
end

module type S = sig
  type key
  type !'a t

  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : _ t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end

external seeded_hash_param : int -> int -> int -> 'a -> int = "pc_hash" [@@noalloc] [@@percaml.reads]
external entropy : unit -> int array = "pc_sys_random_seed"

let seeded_hash seed x = seeded_hash_param 10 100 seed x
let hash x = seeded_hash 0 x
let hash_param meaningful total x = seeded_hash_param meaningful total 0 x
let randomized = ref false
let randomize () = randomized := true
let is_randomized () = !randomized
let random_seed () = Array.fold_left seeded_hash 0 (entropy ())

(* The operations that never hash or compare a key. *)
module Unkeyed = struct
  let create ?(random = !randomized) expected =
    let rec round_up size = if size >= expected || size > Sys.max_array_length / 2 then size else round_up (2 * size) in
    let size = round_up 16 in
    { length = 0; chains = Array.make size End; seed = (if random then random_seed () else 0); first_size = size }

  let length table = table.length

  let clear table =
    if table.length > 0 then begin
      table.length <- 0;
      Array.fill table.chains 0 (Array.length table.chains) End
    end

  let reset table =
    let size = abs table.first_size in
    if Array.length table.chains = size then clear table
    else begin
      table.length <- 0;
      table.chains <- Array.make size End
    end

  let rec reverse_onto reversed = function
    | End -> reversed
    | Cell cell as chain ->
        let rest = cell.next in
        cell.next <- reversed;
        reverse_onto chain rest

  let rec copy_onto reversed = function
    | End -> reversed
    | Cell { key; value; next } -> copy_onto (Cell { key; value; next = reversed }) next

  let copy table = { table with chains = Array.map (fun chain -> reverse_onto End (copy_onto End chain)) table.chains }

  let[@inline] traversing table traverse =
    let first_size = table.first_size in
    table.first_size <- -abs first_size;
    match traverse table.chains with
    | result ->
        table.first_size <- first_size;
        result
    | exception failure ->
        table.first_size <- first_size;
        raise failure

  let rec fold_chain f acc = function End -> acc | Cell { key; value; next } -> fold_chain f (f key value acc) next
  let fold f table acc = traversing table (fun chains -> Array.fold_left (fun acc c -> fold_chain f acc c) acc chains)
  let iter f table = fold (fun key value () -> f key value) table ()

  (* Takes a cell out of chain [index], given the one before it and the one after. *)
  let unlink table index previous next =
    table.length <- table.length - 1;
    match previous with End -> table.chains.(index) <- next | Cell cell -> cell.next <- next

  let rec filter_map_chain f table index previous = function
    | End -> ()
    | Cell ({ key; value; next } as cell) as chain -> (
        match f key value with
        | None ->
            unlink table index previous next;
            filter_map_chain f table index previous next
        | Some value ->
            cell.value <- value;
            filter_map_chain f table index chain next)

  let filter_map_inplace f table = traversing table (Array.iteri (fun index -> filter_map_chain f table index End))

  let stats table =
    let lengths = Array.map (fold_chain (fun _ _ n -> n + 1) 0) table.chains in
    let longest = Array.fold_left max 0 lengths in
    let histogram = Array.make (longest + 1) 0 in
    Array.iter (fun n -> histogram.(n) <- histogram.(n) + 1) lengths;
    {
      num_bindings = table.length;
      num_buckets = Array.length lengths;
      max_bucket_length = longest;
      bucket_histogram = histogram;
    }

  let rec seq_from chains index chain () =
    match chain with
    | Cell { key; value; next } -> Seq.Cons ((key, value), seq_from chains index next)
    | End -> if index = Array.length chains then Seq.Nil else seq_from chains (index + 1) chains.(index) ()

  let to_seq table = seq_from table.chains 0 End
  let to_seq_keys table = Seq.map fst (to_seq table)
  let to_seq_values table = Seq.map snd (to_seq table)
end

(* The other operations. The parameter of [Key.t] lets the generic interface be one more application. *)
module Keyed (Key : sig
  type 'a t

  val equal : 'a t -> 'a t -> bool
  val seeded_hash : int -> 'a t -> int
end) =
struct
  include Unkeyed

  let[@inline] index_of table key =
    let hash = Key.seeded_hash table.seed key in
    hash land (Array.length table.chains - 1)

  let[@inline] chain_of table key =
    let index = index_of table key in
    Array.unsafe_get table.chains index

  let rec push_cells table = function
    | End -> ()
    | Cell cell as chain ->
        let rest = cell.next in
        let index = index_of table cell.key in
        cell.next <- Array.unsafe_get table.chains index;
        Array.unsafe_set table.chains index chain;
        push_cells table rest

  (* Goes through the old bindings backwards, so that those which meet in a new chain keep their order. *)
  let rehash_into table ~copying chains =
    for index = Array.length chains - 1 downto 0 do
      let chain = Array.unsafe_get chains index in
      push_cells table (if copying then copy_onto End chain else reverse_onto End chain)
    done

  let[@inline never] grow table =
    let chains = table.chains in
    table.chains <- Array.make (2 * Array.length chains) End;
    rehash_into table ~copying:(table.first_size < 0) chains

  let insert table index key value =
    table.chains.(index) <- Cell { key; value; next = table.chains.(index) };
    table.length <- table.length + 1;
    if table.length > 2 * Array.length table.chains then grow table

  let add table key value = insert table (index_of table key) key value
  let rec lookup key = function Cell cell when not (Key.equal key cell.key) -> lookup key cell.next | chain -> chain
  let find table key = match lookup key (chain_of table key) with End -> raise Not_found | Cell cell -> cell.value
  let find_opt table key = match lookup key (chain_of table key) with End -> None | Cell cell -> Some cell.value
  let mem table key = match lookup key (chain_of table key) with End -> false | Cell _ -> true

  let find_all table key =
    let[@tail_mod_cons] rec values chain =
      match lookup key chain with End -> [] | Cell { value; next; _ } -> value :: values next
    in
    values (chain_of table key)

  let replace table key value =
    let index = index_of table key in
    match lookup key (Array.unsafe_get table.chains index) with
    | End -> insert table index key value
    | Cell cell ->
        cell.key <- key;
        cell.value <- value

  let rec remove_from table index key previous = function
    | End -> ()
    | Cell cell as chain ->
        if Key.equal cell.key key then unlink table index previous cell.next
        else remove_from table index key chain cell.next

  let remove table key =
    let index = index_of table key in
    remove_from table index key End (Array.unsafe_get table.chains index)

  let add_seq table pairs = Seq.iter (fun (key, value) -> add table key value) pairs
  let replace_seq table pairs = Seq.iter (fun (key, value) -> replace table key value) pairs

  let of_seq pairs =
    let table = create 16 in
    replace_seq table pairs;
    table
end

module MakeSeeded (H : SeededHashedType) = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t

  include Keyed (struct
    type 'a t = H.t

    let equal = H.equal
    let seeded_hash = H.seeded_hash
  end)
end

module Make (H : HashedType) = struct
  include MakeSeeded (struct
    type t = H.t

    let equal = H.equal
    let seeded_hash _ key = H.hash key
  end)

  let create expected = create ~random:false expected
end

include Keyed (struct
  type 'a t = 'a

  let equal a b = compare a b = 0
  let seeded_hash = seeded_hash
end)

let rebuild ?(random = !randomized) table =
  let seed = if random then random_seed () else table.seed in
  let rebuilt = { table with chains = Array.make (Array.length table.chains) End; seed } in
  rehash_into rebuilt ~copying:true table.chains;
  rebuilt
