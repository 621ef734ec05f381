(** Arrays that do not keep their elements alive. A collection empties each slot whose value has no other holder. An
    index out of range raises [Invalid_argument]. *)

type !'a t

val create : int -> 'a t
val length : 'a t -> int
val set : 'a t -> int -> 'a option -> unit
val get : 'a t -> int -> 'a option

val get_copy : 'a t -> int -> 'a option
(** A shallow copy of the value. *)

val check : 'a t -> int -> bool
(** Whether the slot is full. *)

val fill : 'a t -> int -> int -> 'a option -> unit
val blit : 'a t -> int -> 'a t -> int -> int -> unit

(** Weak hash sets, which may hold several equal values. [merge] gives the one that is there, or else adds its argument.
    [stats] gives the number of buckets, of values and of slots, and the least, the median and the greatest size of a
    bucket. *)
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

module Make (H : Hashtbl.HashedType) : S with type data = H.t
