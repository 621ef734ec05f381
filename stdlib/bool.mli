(** Truth values. *)

type t = bool = false | true

(** Logic. The right operand is evaluated only when it decides the result. *)
val not : bool -> bool
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"

(** [false] comes first. *)
val equal : bool -> bool -> bool
val compare : bool -> bool -> int

(** [true] is 1, or ["true"]. *)
val to_int : bool -> int
val to_float : bool -> float
val to_string : bool -> string

(** The hashes of [Hashtbl]. *)
val seeded_hash : int -> bool -> int
val hash : bool -> int
