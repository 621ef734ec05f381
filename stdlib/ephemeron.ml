module Slots = Percaml_weak

module type SeededS = sig
  type key
  type !'a t

  val create : ?random:bool -> int -> 'a t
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
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module type S = sig
  include SeededS

  val create : int -> 'a t
end

let rec remove_first matches = function
  | [] -> []
  | first :: rest -> if matches first then rest else first :: remove_first matches rest

module K1 = struct
  (* The empty list only ties the slots to their types. *)
  type ('k, 'd) t = { slots : Slots.t; pairs : ('k * 'd) list }

  let make (key : 'k) (data : 'd) : ('k, 'd) t =
    let slots = Slots.create 2 true in
    Slots.set slots 0 key;
    Slots.set slots 1 data;
    { slots; pairs = [] }

  let data_if (matches : 'k -> bool) (pair : ('k, 'd) t) : 'd option =
    match Slots.get pair.slots 0 with Some key when matches key -> Slots.get pair.slots 1 | _ -> None

  let query pair key = data_if (( == ) key) pair

  module MakeSeeded (H : Hashtbl.SeededHashedType) : SeededS with type key = H.t = struct
    type key = H.t
    type 'a binding = { hash : int; pair : (key, 'a) t }
    type 'a t = { mutable buckets : 'a binding list array; mutable length : int; seed : int; first_size : int }

    let create ?(random = Hashtbl.is_randomized ()) room =
      let rec power size = if size >= room || 2 * size > Sys.max_array_length then size else power (2 * size) in
      let seed = if random then Random.State.bits (Random.State.make_self_init ()) else 0 in
      { buckets = Array.make (power 16) []; length = 0; seed; first_size = power 16 }

    let empty table size =
      table.buckets <- Array.make size [];
      table.length <- 0

    let clear table = empty table (Array.length table.buckets)
    let reset table = empty table table.first_size
    let copy table = { table with buckets = Array.copy table.buckets }
    let length table = table.length
    let index table hash = hash land (Array.length table.buckets - 1)

    let rewrite table index change =
      let before = table.buckets.(index) in
      table.buckets.(index) <- change before;
      table.length <- table.length - List.length before + List.length table.buckets.(index)

    let clean table =
      for i = 0 to Array.length table.buckets - 1 do
        rewrite table i (List.filter (fun binding -> Slots.check binding.pair.slots 0))
      done

    let insert table binding =
      let i = index table binding.hash in
      table.buckets.(i) <- binding :: table.buckets.(i);
      table.length <- table.length + 1

    let add table key data =
      insert table { hash = H.seeded_hash table.seed key; pair = make key data };
      let old = table.buckets in
      if table.length > 2 * Array.length old then begin
        clean table;
        if table.length >= Array.length old then begin
          empty table (2 * Array.length old);
          Array.iter (fun bucket -> List.iter (insert table) (List.rev bucket)) old
        end
      end

    (* Gives [continue] the key's bucket, and a function that finds the key's data in a binding. *)
    let looking_for table key continue =
      let hash = H.seeded_hash table.seed key in
      continue (index table hash) (fun binding ->
          if binding.hash = hash then data_if (H.equal key) binding.pair else None)

    let find_opt table key = looking_for table key (fun i data -> List.find_map data table.buckets.(i))
    let find_all table key = looking_for table key (fun i data -> List.filter_map data table.buckets.(i))
    let find table key = match find_opt table key with Some data -> data | None -> raise Not_found
    let mem table key = Option.is_some (find_opt table key)

    let remove table key =
      looking_for table key (fun i data ->
          rewrite table i (remove_first (fun binding -> Option.is_some (data binding))))

    let replace table key data =
      remove table key;
      add table key data

    let add_seq table = Seq.iter (fun (key, data) -> add table key data)
    let replace_seq table = Seq.iter (fun (key, data) -> replace table key data)

    let of_seq bindings =
      let table = create 16 in
      replace_seq table bindings;
      table

    let stats table : Hashtbl.statistics =
      let sizes = Array.map List.length table.buckets in
      let max_bucket_length = Array.fold_left max 0 sizes in
      let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
      Array.iter (fun size -> bucket_histogram.(size) <- bucket_histogram.(size) + 1) sizes;
      { num_bindings = table.length; num_buckets = Array.length sizes; max_bucket_length; bucket_histogram }

    let stats_alive table =
      let alive = copy table in
      clean alive;
      stats alive
  end

  module Make (H : Hashtbl.HashedType) : S with type key = H.t = struct
    include MakeSeeded (struct
      include H

      let seeded_hash _ key = hash key
    end)

    let create room = create ~random:false room
  end

  module Bucket = struct
    type nonrec ('k, 'd) t = ('k, 'd) t list ref

    let add bucket key data = bucket := make key data :: !bucket
    let make () = ref []
    let remove bucket key = bucket := remove_first (fun pair -> Option.is_some (query pair key)) !bucket
    let find bucket key = List.find_map (fun pair -> query pair key) !bucket
    let length bucket = List.length !bucket
    let clear bucket = bucket := []
  end
end
