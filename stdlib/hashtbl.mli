(** Mutable hash tables. Hash values and the order of traversal are the same as under OCaml. *)

type (!'a, !'b) t

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;  (** how many buckets have each length *)
}

val create : ?random:bool -> int -> ('a, 'b) t
(** An empty table sized for about that many bindings. With [~random:true] it hashes with a seed of its own. *)

val clear : ('a, 'b) t -> unit
(** Removes every binding, and keeps the storage. *)

val reset : ('a, 'b) t -> unit
(** Removes every binding, and goes back to the first size. *)

val copy : ('a, 'b) t -> ('a, 'b) t
(** A fresh table with the same bindings. *)

val add : ('a, 'b) t -> 'a -> 'b -> unit
(** Binds a key, hiding its present binding until this one is removed. *)

val find : ('a, 'b) t -> 'a -> 'b
(** The newest value of a key. Raises [Not_found] if it has none. *)

val find_opt : ('a, 'b) t -> 'a -> 'b option
(** The newest value of a key, if any. *)

val find_all : ('a, 'b) t -> 'a -> 'b list
(** Every value of a key, newest first. *)

val mem : ('a, 'b) t -> 'a -> bool
(** Whether the key is bound. *)

val remove : ('a, 'b) t -> 'a -> unit
(** Removes the newest binding of a key, if any. *)

val replace : ('a, 'b) t -> 'a -> 'b -> unit
(** Overwrites the newest binding of a key, or adds one. *)

val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
(** Calls the function on each binding, hidden ones included. Those of one key come newest first. *)

val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit
(** Replaces or removes each binding, as the function decides. *)

val fold : ('a -> 'b -> 'acc -> 'acc) -> ('a, 'b) t -> 'acc -> 'acc
(** Threads an accumulator through the bindings, in the order of [iter]. *)

val length : ('a, 'b) t -> int
(** The number of bindings, hidden ones included. *)

val randomize : unit -> unit
(** Makes [~random:true] the default from now on. *)

val is_randomized : unit -> bool
(** Whether [randomize] has been called. *)

val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t
(** A fresh table with the same bindings, all hashed again. *)

val stats : ('a, 'b) t -> statistics
(** How the bindings are spread over the buckets. *)

val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t
(** The bindings in the order of [iter]. The table must not change meanwhile. *)

val to_seq_keys : ('a, _) t -> 'a Seq.t
(** The keys of [to_seq]. *)

val to_seq_values : (_, 'b) t -> 'b Seq.t
(** The values of [to_seq]. *)

val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
(** [add] for each pair in turn. *)

val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
(** [replace] for each pair in turn. *)

val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
(** [replace_seq] on a fresh table. *)

val hash : 'a -> int
(** A non-negative hash of any value, the same for values that [compare] finds equal. *)

val seeded_hash : int -> 'a -> int
(** Like [hash], varied by a seed. *)

val hash_param : int -> int -> 'a -> int
(** [hash_param meaningful total x] mixes at most [meaningful] numbers and strings, among at most [total] values met
    breadth first. [hash] uses 10 and 100. *)

val seeded_hash_param : int -> int -> int -> 'a -> int
(** Like [hash_param], with a seed as the third argument. *)

(** Keys that are [equal] must have the same [hash]. *)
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

(** The functions above, for one type of key. *)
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

module Make (H : HashedType) : S with type key = H.t
module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t
