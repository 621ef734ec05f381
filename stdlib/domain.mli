(** Computations that run in parallel, each on a thread of the system. See docs/threads.md for what sharing costs. *)

type !'a t

val spawn : (unit -> 'a) -> 'a t
(** Starts a domain. Raises [Failure] if 128 are running, or the system has no room for another. *)

val join : 'a t -> 'a
(** Waits for a domain to end, and gives its result or raises its exception. *)

type id = private int

val get_id : 'a t -> id

val self : unit -> id
(** No two domains of a run have the same identifier. The main one has 0. *)

val self_index : unit -> int
(** A small number that no other running domain has. *)

val before_first_spawn : (unit -> unit) -> unit
(** Has the first [spawn] run a function, after those given earlier. Raises [Invalid_argument] if it is too late. *)

val at_exit : (unit -> unit) -> unit
(** Has this domain run a function when it ends, before those given earlier. *)

val cpu_relax : unit -> unit
(** To be called in each turn of a loop that waits for another domain. *)

val is_main_domain : unit -> bool

val recommended_domain_count : unit -> int
(** The number of cores that the process may use. *)

(** Variables that have a value of their own in each domain. *)
module DLS : sig
  type 'a key

  val new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key
  (** A domain's first [get] computes its value with the function. With [split_from_parent], each [spawn] derives the
      new domain's value from its own domain's. *)

  val get : 'a key -> 'a
  val set : 'a key -> 'a -> unit
end
