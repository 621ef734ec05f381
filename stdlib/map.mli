(** Immutable maps over ordered keys, as balanced trees. A map that is not used again is updated in place. *)

module type OrderedType = sig
  type t

  val compare : t -> t -> int
  (** A total order: negative, zero or positive as the first is below, equal to or above the second. *)
end

module type S = sig
  type key
  type !+'a t

  val empty : 'a t
  (** No bindings. *)

  val add : key -> 'a -> 'a t -> 'a t
  (** Binds a key, in place of any binding it had. Returns the map itself if that very value was bound. *)

  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  (** Puts a value in front of the list that the key is bound to, or of [[]]. *)

  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  (** Sets or removes a key's binding, as the function decides from the present one. Returns the map itself if nothing
      changes. *)

  val singleton : key -> 'a -> 'a t
  (** One binding. *)

  val remove : key -> 'a t -> 'a t
  (** Unbinds a key. Returns the map itself if it was not bound. *)

  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  (** Binds each key of either map as the function decides from its two bindings. *)

  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  (** The bindings of both maps. The function decides for the keys that they share. *)

  val cardinal : 'a t -> int
  (** The number of bindings, counted in linear time. *)

  val bindings : 'a t -> (key * 'a) list
  (** The bindings by increasing key. *)

  val min_binding : 'a t -> key * 'a
  (** The binding of the least key. Raises [Not_found] on an empty map. *)

  val min_binding_opt : 'a t -> (key * 'a) option
  (** The binding of the least key, if any. *)

  val max_binding : 'a t -> key * 'a
  (** The binding of the greatest key. Raises [Not_found] on an empty map. *)

  val max_binding_opt : 'a t -> (key * 'a) option
  (** The binding of the greatest key, if any. *)

  val choose : 'a t -> key * 'a
  (** Some binding, the same for equal maps. Raises [Not_found] on an empty map. *)

  val choose_opt : 'a t -> (key * 'a) option
  (** Like [choose], with [None] for an empty map. *)

  val find : key -> 'a t -> 'a
  (** The value of a key. Raises [Not_found] if it is not bound. *)

  val find_opt : key -> 'a t -> 'a option
  (** The value of a key, if it is bound. *)

  val find_first : (key -> bool) -> 'a t -> key * 'a
  (** The least that satisfies a predicate which stays true as they increase. Raises [Not_found] if none does. *)

  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  (** Like [find_first], with an option. *)

  val find_last : (key -> bool) -> 'a t -> key * 'a
  (** The greatest that satisfies a predicate which stays true as they decrease. Raises [Not_found] if none does. *)

  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  (** Like [find_last], with an option. *)

  val iter : (key -> 'a -> unit) -> 'a t -> unit
  (** Calls the function on each, in increasing order. *)

  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  (** Threads an accumulator through them all, in increasing order. *)

  val map : ('a -> 'b) -> 'a t -> 'b t
  (** Replaces each value by the result of the function, by increasing key. *)

  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  (** Like [map], with the key. *)

  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  (** Those that the predicate accepts. Returns the argument itself if that is all of them. *)

  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  (** Replaces or removes each binding, as the function decides. *)

  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  (** Those that the predicate accepts, and the others. *)

  val split : key -> 'a t -> 'a t * 'a option * 'a t
  (** The bindings below a key, its own value if any, and the bindings above it. *)

  val is_empty : 'a t -> bool
  (** Whether there is nothing in it. *)

  val mem : key -> 'a t -> bool
  (** Whether the key is bound. *)

  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  (** Whether the keys are the same and their values equal. *)

  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  (** Dictionary order on the sorted bindings, given the order of the values. *)

  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  (** Whether the predicate holds everywhere. *)

  val exists : (key -> 'a -> bool) -> 'a t -> bool
  (** Whether the predicate holds somewhere. *)

  val to_list : 'a t -> (key * 'a) list
  (** Another name for [bindings]. *)

  val of_list : (key * 'a) list -> 'a t
  (** Adds each pair in turn to [empty], so the last one of a key wins. *)

  val to_seq : 'a t -> (key * 'a) Seq.t
  (** The contents in increasing order, on demand. *)

  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  (** The contents in decreasing order, on demand. *)

  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  (** The part of [to_seq] that is not below the given bound. *)

  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  (** Adds everything in a sequence, in turn. *)

  val of_seq : (key * 'a) Seq.t -> 'a t
  (** [add_seq] on [empty]. *)
end

module Make (Ord : OrderedType) : S with type key = Ord.t
