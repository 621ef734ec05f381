(** Bytes as characters. *)

(** The code from 0 to 255, and back; [chr] raises [Invalid_argument] outside that range. *)
external code : char -> int = "%identity"
val chr : int -> char

(** As it would be written between single quotes. *)
val escaped : char -> string

(** Change the case of A to Z, and leave the rest. *)
val lowercase_ascii : char -> char
val uppercase_ascii : char -> char

type t = char

(** By code. The hashes are those of [Hashtbl]. *)
val compare : t -> t -> int
val equal : t -> t -> bool
val seeded_hash : int -> t -> int
val hash : t -> int

(** [chr] with no check. *)
external unsafe_chr : int -> char = "%identity"
