(** Immutable sets of ordered elements, as balanced trees. A set that is not used again is updated in place. *)

module type OrderedType = Map.OrderedType

module type S = sig
  type elt
  type t

  val empty : t
  (** No elements. *)

  val add : elt -> t -> t
  (** Puts an element in. Returns the set itself if an equal one was there. *)

  val singleton : elt -> t
  (** One element. *)

  val remove : elt -> t -> t
  (** Takes an element out. Returns the set itself if it was not there. *)

  val union : t -> t -> t
  (** The elements of either set. *)

  val inter : t -> t -> t
  (** The elements of both sets. *)

  val disjoint : t -> t -> bool
  (** Whether no element is in both sets. *)

  val diff : t -> t -> t
  (** The elements of the first set that are not in the second. *)

  val cardinal : t -> int
  (** The number of elements, counted in linear time. *)

  val elements : t -> elt list
  (** The elements in increasing order. *)

  val min_elt : t -> elt
  (** The least element. Raises [Not_found] on an empty set. *)

  val min_elt_opt : t -> elt option
  (** The least element, if any. *)

  val max_elt : t -> elt
  (** The greatest element. Raises [Not_found] on an empty set. *)

  val max_elt_opt : t -> elt option
  (** The greatest element, if any. *)

  val choose : t -> elt
  (** Some element, the same for equal sets. Raises [Not_found] on an empty set. *)

  val choose_opt : t -> elt option
  (** Like [choose], with [None] for an empty set. *)

  val find : elt -> t -> elt
  (** The stored element that is equal to this one. Raises [Not_found] if there is none. *)

  val find_opt : elt -> t -> elt option
  (** Like [find], with an option. *)

  val find_first : (elt -> bool) -> t -> elt
  (** The least that satisfies a predicate which stays true as they increase. Raises [Not_found] if none does. *)

  val find_first_opt : (elt -> bool) -> t -> elt option
  (** Like [find_first], with an option. *)

  val find_last : (elt -> bool) -> t -> elt
  (** The greatest that satisfies a predicate which stays true as they decrease. Raises [Not_found] if none does. *)

  val find_last_opt : (elt -> bool) -> t -> elt option
  (** Like [find_last], with an option. *)

  val iter : (elt -> unit) -> t -> unit
  (** Calls the function on each, in increasing order. *)

  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  (** Threads an accumulator through them all, in increasing order. *)

  val map : (elt -> elt) -> t -> t
  (** The set of the function's results. Returns the set itself if each is its very argument. *)

  val filter : (elt -> bool) -> t -> t
  (** Those that the predicate accepts. Returns the argument itself if that is all of them. *)

  val filter_map : (elt -> elt option) -> t -> t
  (** Like [map], without the elements for which the function returns [None]. *)

  val partition : (elt -> bool) -> t -> t * t
  (** Those that the predicate accepts, and the others. *)

  val split : elt -> t -> t * bool * t
  (** The elements below a pivot, whether it is there itself, and the elements above it. *)

  val is_empty : t -> bool
  (** Whether there is nothing in it. *)

  val mem : elt -> t -> bool
  (** Whether an equal element is there. *)

  val equal : t -> t -> bool
  (** Whether the elements are the same. *)

  val compare : t -> t -> int
  (** Dictionary order on the sorted elements, so that sets can be elements and keys. *)

  val subset : t -> t -> bool
  (** Whether every element of the first set is in the second. *)

  val for_all : (elt -> bool) -> t -> bool
  (** Whether the predicate holds everywhere. *)

  val exists : (elt -> bool) -> t -> bool
  (** Whether the predicate holds somewhere. *)

  val to_list : t -> elt list
  (** Another name for [elements]. *)

  val of_list : elt list -> t
  (** The set of the elements of a list. *)

  val to_seq_from : elt -> t -> elt Seq.t
  (** The part of [to_seq] that is not below the given bound. *)

  val to_seq : t -> elt Seq.t
  (** The contents in increasing order, on demand. *)

  val to_rev_seq : t -> elt Seq.t
  (** The contents in decreasing order, on demand. *)

  val add_seq : elt Seq.t -> t -> t
  (** Adds everything in a sequence, in turn. *)

  val of_seq : elt Seq.t -> t
  (** [add_seq] on [empty]. *)
end

module Make (Ord : OrderedType) : S with type elt = Ord.t
