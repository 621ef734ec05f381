(** Unicode scalar values: U+0000 to U+10FFFF without the surrogates. *)

type t [@@immediate]

(** The least, the greatest, the byte order mark and the replacement character. *)
val min : t
val max : t
val bom : t
val rep : t

(** Neighbours, stepping over the surrogates. They raise [Invalid_argument] at the ends. *)
val succ : t -> t
val pred : t -> t

(** To and from code points. [of_int] raises [Invalid_argument] on an invalid one. *)
val is_valid : int -> bool
val of_int : int -> t
val unsafe_of_int : int -> t
val to_int : t -> int

(** To and from Latin-1. [to_char] raises [Invalid_argument] above U+00FF. *)
val is_char : t -> bool
val of_char : char -> t
val to_char : t -> char
val unsafe_to_char : t -> char

(** By code point. The hashes are those of [Hashtbl]. *)
val equal : t -> t -> bool
val compare : t -> t -> int
val seeded_hash : int -> t -> int
val hash : t -> int

(** The outcome of decoding one character. *)
type utf_decode [@@immediate]

(** Whether it was well formed, the character (else [rep]), and the bytes consumed. *)
val utf_decode_is_valid : utf_decode -> bool
val utf_decode_uchar : utf_decode -> t
val utf_decode_length : utf_decode -> int

(** Make an outcome from a count of bytes. *)
val utf_decode : int -> t -> utf_decode
val utf_decode_invalid : int -> utf_decode

(** The bytes that an encoding takes. *)
val utf_8_byte_length : t -> int
val utf_16_byte_length : t -> int
