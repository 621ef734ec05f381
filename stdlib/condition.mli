(** Waiting for a change to data that a mutex guards. *)

type t

val create : unit -> t

val wait : t -> Mutex.t -> unit
(** Gives up the mutex, sleeps, and takes the mutex again. It may wake for no reason, so call it in a loop. *)

val signal : t -> unit
(** Wakes one waiting domain, if there is any. *)

val broadcast : t -> unit
(** Wakes them all. *)
