(** Mutable objects with a lazy deep copy, after Murray's "Lazy object copy as a platform for population-based
    probabilistic programming".

    A payload is immutable data, and may hold pointers to other objects, with sharing and cycles among the objects.
    A function is opaque: a copy does not follow the pointers that it refers to. Several pointers may stand for one
    object, so [==], [compare] and hashing mean nothing on them. A graph and its copies must stay within one domain. *)

type 'a t
(** A pointer to an object whose payload has type ['a]. *)

val make : 'a -> 'a t
(** A new object. Like [set], it takes time in the size of the payload, not counting other objects. It raises
    [Invalid_argument] if the payload itself is cyclic, by [let rec], and the cycle leads to a pointer. *)

val get : 'a t -> 'a
(** The payload. This never copies an object. *)

val set : 'a t -> 'a -> unit
(** Replaces the payload, as seen through every pointer to this object and through none to a copy of it. *)

val deep_copy : 'a t -> 'a t
(** Behaves as a copy of the object and of all that it reaches. The two graphs share each object until one of them
    writes to it, so the cost is that of the objects made or written since the last copy. *)

(** How a copy is made. They differ only in time and memory. *)
type strategy =
  | Eager  (** copies everything at once *)
  | Lazy  (** copies an object when it is written, and remembers every such copy *)
  | Lazy_single_reference  (** does not remember a copy that only one pointer can ask for; [deep_copy] uses this *)

val deep_copy_with : strategy -> 'a t -> 'a t
