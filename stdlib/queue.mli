(** Mutable first-in, first-out queues. *)

type !'a t

exception Empty

val create : unit -> 'a t
(** A fresh, empty queue. *)

val add : 'a -> 'a t -> unit
(** Puts an element at the back. *)

val push : 'a -> 'a t -> unit
(** Another name for [add]. *)

val take : 'a t -> 'a
(** Removes and returns the front element. Raises [Empty] if there is none. *)

val take_opt : 'a t -> 'a option
(** Like [take], with [None] for an empty queue. *)

val pop : 'a t -> 'a
(** Another name for [take]. *)

val peek : 'a t -> 'a
(** The front element, which stays. Raises [Empty] if there is none. *)

val peek_opt : 'a t -> 'a option
(** Like [peek], with [None] for an empty queue. *)

val top : 'a t -> 'a
(** Another name for [peek]. *)

val drop : 'a t -> unit
(** Removes the front element. Raises [Empty] if there is none. *)

val clear : 'a t -> unit
(** Removes every element. *)

val copy : 'a t -> 'a t
(** A fresh one with the same elements. *)

val is_empty : 'a t -> bool
(** Whether there is no element. *)

val length : 'a t -> int
(** The number of elements. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each element, first to last. *)

val fold : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Threads an accumulator through the elements, front to back. *)

val transfer : 'a t -> 'a t -> unit
(** [transfer source target] moves everything to the back of [target], in constant time. *)

val to_seq : 'a t -> 'a Seq.t
(** The elements, first to last, on demand. *)

val add_seq : 'a t -> 'a Seq.t -> unit
(** Adds each element of a sequence in turn. *)

val of_seq : 'a Seq.t -> 'a t
(** Collects a finite sequence. *)
