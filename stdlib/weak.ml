module Slots = Percaml_weak

(* The empty list only ties the array to the type of its elements. *)
type 'a t = { slots : Slots.t; elements : 'a list }

let create length =
  if length < 0 || length > Sys.max_array_length - 2 then invalid_arg "Weak.create";
  { slots = Slots.create length false; elements = [] }

let length weak = Slots.length weak.slots
let require_range name weak start count = if start < 0 || count < 0 || start > length weak - count then invalid_arg name
let put weak index = function Some value -> Slots.set weak.slots index value | None -> Slots.clear weak.slots index

let set (weak : 'a t) index (value : 'a option) =
  require_range "Weak.set" weak index 1;
  put weak index value

let get (weak : 'a t) index : 'a option =
  require_range "Weak.get" weak index 1;
  Slots.get weak.slots index

let get_copy (weak : 'a t) index : 'a option =
  require_range "Weak.get_copy" weak index 1;
  Option.map Slots.copy (Slots.get weak.slots index)

let check weak index =
  require_range "Weak.check" weak index 1;
  Slots.check weak.slots index

let fill (weak : 'a t) start count (value : 'a option) =
  require_range "Weak.fill" weak start count;
  for index = start to start + count - 1 do put weak index value done

let blit source from target into count =
  require_range "Weak.blit" source from count;
  require_range "Weak.blit" target into count;
  for step = 0 to count - 1 do
    let i = if from < into then count - 1 - step else step in
    set target (into + i) (get source (from + i))
  done

module type S = sig
  type data
  type t

  val create : int -> t
  val clear : t -> unit
  val merge : t -> data -> data
  val add : t -> data -> unit
  val remove : t -> data -> unit
  val find : t -> data -> data
  val find_opt : t -> data -> data option
  val find_all : t -> data -> data list
  val mem : t -> data -> bool
  val iter : (data -> unit) -> t -> unit
  val fold : (data -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val count : t -> int
  val stats : t -> int * int * int * int * int * int
end

(* Open addressing in one weak array. A slot that was ever used keeps its hash, so a search goes on past it even when it
   is empty. Once half are used, the table is built again from the values that are left. *)
module Make (H : Hashtbl.HashedType) : S with type data = H.t = struct
  type data = H.t
  type nonrec t = { mutable values : data t; mutable hashes : int array; mutable used : int }

  let unused = -1
  let hash value = H.hash value land max_int

  let reset set room =
    let rec power size = if size >= 4 * room then size else power (2 * size) in
    set.values <- create (power 16);
    set.hashes <- Array.make (length set.values) unused;
    set.used <- 0

  let create room =
    let set = { values = create 0; hashes = [||]; used = 0 } in
    reset set (min room 4096);
    set

  let clear set = reset set 0
  let home set hash = (hash * 0x2545F4914F6CDD1D) lsr 24 land (Array.length set.hashes - 1)
  let after set index = (index + 1) land (Array.length set.hashes - 1)

  (* The first equal value at or after a slot, with its index. *)
  let rec search set hash wanted index =
    if set.hashes.(index) = unused then None
    else
      match if set.hashes.(index) = hash then get set.values index else None with
      | Some value when H.equal value wanted -> Some (index, value)
      | _ -> search set hash wanted (after set index)

  let locate set wanted =
    let hash = hash wanted in
    search set hash wanted (home set hash)

  let fold_slots f values accumulated =
    let rec from index accumulated =
      if index = length values then accumulated
      else from (index + 1) (match get values index with Some value -> f index value accumulated | None -> accumulated)
    in
    from 0 accumulated

  let fold f set = fold_slots (fun _ -> f) set.values
  let iter f set = fold (fun value () -> f value) set ()
  let count set = fold (fun _ count -> count + 1) set 0

  let place set hash value =
    let rec free index = if set.hashes.(index) = unused then index else free (after set index) in
    let index = free (home set hash) in
    set.hashes.(index) <- hash;
    put set.values index (Some value);
    set.used <- set.used + 1

  let add set value =
    if 2 * set.used >= Array.length set.hashes then begin
      let { values; hashes; _ } = set in
      reset set (count set);
      fold_slots (fun index value () -> place set hashes.(index) value) values ()
    end;
    place set (hash value) value

  let find_opt set wanted = Option.map snd (locate set wanted)
  let find set wanted = match locate set wanted with Some (_, value) -> value | None -> raise Not_found
  let mem set wanted = Option.is_some (locate set wanted)
  let remove set wanted = Option.iter (fun (index, _) -> put set.values index None) (locate set wanted)

  let merge set value =
    match locate set value with
    | Some (_, present) -> present
    | None ->
        add set value;
        value

  let find_all set wanted =
    let rec gather found = function
      | None -> found
      | Some (index, value) -> gather (value :: found) (search set (hash wanted) wanted (after set index))
    in
    gather [] (locate set wanted)

  let stats set = (Array.length set.hashes, count set, Array.length set.hashes, 1, 1, 1)
end
