(** Internal: the hash behind each module's [hash] and [seeded_hash], without a dependency on [Hashtbl]. *)

val seeded : int -> 'a -> int
