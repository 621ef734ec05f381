(** Locks that one domain holds at a time. *)

type t

val create : unit -> t

val lock : t -> unit
(** Waits for the lock and takes it. Raises [Sys_error] if this domain holds it already. *)

val try_lock : t -> bool
(** Takes the lock if it is free, and tells whether it did. *)

val unlock : t -> unit
(** Raises [Sys_error] unless this domain holds the lock. *)

val protect : t -> (unit -> 'a) -> 'a
(** Runs a function with the lock held, and gives the lock up whether it returns or raises. *)
