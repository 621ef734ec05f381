(** The type of one value, in the shape that functors ask for. *)

type t = unit = ()

val equal : t -> t -> bool
val compare : t -> t -> int
val to_string : t -> string
