(** A value with an action that releases it, which runs exactly once: at [release], or promptly after the last reference
    to the resource has gone, or at exit, whichever comes first. *)

type !'a t

val make : release:('a -> unit) -> 'a -> 'a t

val use : 'a t -> ('a -> 'b) -> 'b
(** Applies a function to the value, and keeps the resource alive until it returns. Raises [Invalid_argument] if the
    resource has been released. *)

val release : 'a t -> unit
(** Runs the action now, unless it has run. *)

val is_released : 'a t -> bool
