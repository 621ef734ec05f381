type t

exception Missing of string

val find : string -> t -> Units.length
val add : string -> Units.length -> t -> t
val empty : t
