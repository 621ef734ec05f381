(** Stocks of permits, which any domain may take and give back. *)

module Counting : sig
  type t

  val make : int -> t
  (** Raises [Invalid_argument] if the number of permits is negative. *)

  val release : t -> unit
  (** Adds a permit. Raises [Sys_error] if there are [max_int] already. *)

  val acquire : t -> unit
  (** Waits for a permit and takes it. *)

  val try_acquire : t -> bool
  (** Takes a permit if there is one, and tells whether it did. *)

  val get_value : t -> int
end

(** At most one permit: a second [release] does nothing. *)
module Binary : sig
  type t

  val make : bool -> t
  val release : t -> unit
  val acquire : t -> unit
  val try_acquire : t -> bool
end
