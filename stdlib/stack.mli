(** Mutable last-in, first-out stacks. *)

type !'a t

exception Empty

val create : unit -> 'a t
(** A fresh, empty stack. *)

val push : 'a -> 'a t -> unit
(** Puts an element on top. *)

val pop : 'a t -> 'a
(** Removes and returns the top element. Raises [Empty] if there is none. *)

val pop_opt : 'a t -> 'a option
(** Like [pop], with [None] for an empty stack. *)

val drop : 'a t -> unit
(** Removes the top element. Raises [Empty] if there is none. *)

val top : 'a t -> 'a
(** The top element, which stays. Raises [Empty] if there is none. *)

val top_opt : 'a t -> 'a option
(** Like [top], with [None] for an empty stack. *)

val clear : 'a t -> unit
(** Removes every element. *)

val copy : 'a t -> 'a t
(** A fresh one with the same elements. *)

val is_empty : 'a t -> bool
(** Whether there is no element. *)

val length : 'a t -> int
(** The number of elements. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Calls the function on each element, from the top down. *)

val fold : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
(** Threads an accumulator through the elements, from the top down. *)

val to_seq : 'a t -> 'a Seq.t
(** The present elements, from the top down. *)

val add_seq : 'a t -> 'a Seq.t -> unit
(** Pushes each element of a sequence in turn. *)

val of_seq : 'a Seq.t -> 'a t
(** A stack with the last element of the sequence on top. *)
