(** References whose operations are sequentially consistent among domains. *)

type !'a t

val make : 'a -> 'a t

val make_contended : 'a -> 'a t
(** Like [make], but on a cache line of its own. *)

val get : 'a t -> 'a
val set : 'a t -> 'a -> unit

val exchange : 'a t -> 'a -> 'a
(** Stores a value, and gives the one that it replaced. *)

val compare_and_set : 'a t -> 'a -> 'a -> bool
(** [compare_and_set r seen v] stores [v] if [r] holds [seen] itself, by [==], and tells whether it did. *)

val fetch_and_add : int t -> int -> int
(** Adds, and gives the value from before. *)

val incr : int t -> unit
val decr : int t -> unit
