(** Immutable sequences of bytes, indexed from 0. A range is a start and a count, and a position or range outside the
    string raises [Invalid_argument]. *)

type t = string

(** A string of a given length, from one character or from each index in turn. *)
val make : int -> char -> string
val init : int -> (int -> char) -> string
val empty : string

(** Size and contents. *)
external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_safe_get"

(** Copies. *)
val of_bytes : bytes -> string
val to_bytes : string -> bytes
val blit : string -> int -> bytes -> int -> int -> unit

(** Join many strings with a separator, or two with none. *)
val concat : string -> string list -> string
val cat : string -> string -> string

(** Byte by byte, as in a dictionary. *)
val equal : t -> t -> bool
val compare : t -> t -> int

(** Tests of the two ends. *)
val starts_with : prefix:string -> string -> bool
val ends_with : suffix:string -> string -> bool

(** Whether a character occurs from a position on, up to a position, or anywhere. *)
val contains_from : string -> int -> char -> bool
val rcontains_from : string -> int -> char -> bool
val contains : string -> char -> bool

(** A copy of a range. *)
val sub : string -> int -> int -> string

(** The pieces between separators, empty ones included. *)
val split_on_char : char -> string -> string list

(** Traversals, from the left except for [fold_right]. *)
val map : (char -> char) -> string -> string
val mapi : (int -> char -> char) -> string -> string
val fold_left : ('acc -> char -> 'acc) -> 'acc -> string -> 'acc
val fold_right : (char -> 'acc -> 'acc) -> string -> 'acc -> 'acc
val for_all : (char -> bool) -> string -> bool
val exists : (char -> bool) -> string -> bool

(** Removes spaces, tabs, newlines, returns and form feeds from both ends. *)
val trim : string -> string

(** As it would be written between double quotes. *)
val escaped : string -> string

(** Change the case of A to Z, everywhere or in the first byte. *)
val uppercase_ascii : string -> string
val lowercase_ascii : string -> string
val capitalize_ascii : string -> string
val uncapitalize_ascii : string -> string

(** Visit each byte from the left. *)
val iter : (char -> unit) -> string -> unit
val iteri : (int -> char -> unit) -> string -> unit

(** Search forward, or backward for [rindex]. A missing character raises [Not_found] or gives [None]. *)
val index_from : string -> int -> char -> int
val index_from_opt : string -> int -> char -> int option
val rindex_from : string -> int -> char -> int
val rindex_from_opt : string -> int -> char -> int option
val index : string -> char -> int
val index_opt : string -> char -> int option
val rindex : string -> char -> int
val rindex_opt : string -> char -> int option

(** To and from sequences. *)
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val of_seq : char Seq.t -> t

(** Decode the character at a position, or validate the whole. *)
val get_utf_8_uchar : t -> int -> Uchar.utf_decode
val is_valid_utf_8 : t -> bool
val get_utf_16be_uchar : t -> int -> Uchar.utf_decode
val is_valid_utf_16be : t -> bool
val get_utf_16le_uchar : t -> int -> Uchar.utf_decode
val is_valid_utf_16le : t -> bool

(** Binary integers at a position, in native, big-endian or little-endian order. *)
val get_uint8 : string -> int -> int
val get_int8 : string -> int -> int
val get_uint16_ne : string -> int -> int
val get_uint16_be : string -> int -> int
val get_uint16_le : string -> int -> int
val get_int16_ne : string -> int -> int
val get_int16_be : string -> int -> int
val get_int16_le : string -> int -> int
val get_int32_ne : string -> int -> int32

(** The hashes of [Hashtbl]. *)
val hash : t -> int
val seeded_hash : int -> t -> int

(** More binary integers. *)
val get_int32_be : string -> int -> int32
val get_int32_le : string -> int -> int32
val get_int64_ne : string -> int -> int64
val get_int64_be : string -> int -> int64
val get_int64_le : string -> int -> int64

(** With no check of bounds. *)
external unsafe_get : string -> int -> char = "%string_unsafe_get"
val unsafe_blit : string -> int -> bytes -> int -> int -> unit
