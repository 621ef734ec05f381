(** Strings that grow at the end, in amortized constant time for each byte. A bad range raises [Invalid_argument]. *)

type t

(** An empty buffer with room for so many bytes. *)
val create : int -> t

(** Copy out the whole or a part. *)
val contents : t -> string
val to_bytes : t -> bytes
val sub : t -> int -> int -> string
val blit : t -> int -> bytes -> int -> int -> unit
val nth : t -> int -> char
val length : t -> int

(** Empty the buffer; [reset] also shrinks it to its first size. *)
val clear : t -> unit
val reset : t -> unit

(** Writes the contents to a channel. *)
val output_buffer : out_channel -> t -> unit

(** Keeps only so many bytes. *)
val truncate : t -> int -> unit

(** Append text. *)
val add_char : t -> char -> unit
val add_utf_8_uchar : t -> Uchar.t -> unit
val add_utf_16le_uchar : t -> Uchar.t -> unit
val add_utf_16be_uchar : t -> Uchar.t -> unit
val add_string : t -> string -> unit
val add_bytes : t -> bytes -> unit
val add_substring : t -> string -> int -> int -> unit
val add_subbytes : t -> bytes -> int -> int -> unit

(** Appends the string with each [$name], [$(name)] and [${name}] replaced through the function. A backslash protects a
    dollar. *)
val add_substitute : t -> (string -> string) -> string -> unit

(** Appends the second buffer to the first. *)
val add_buffer : t -> t -> unit

(** Appends so many bytes of input. If there are fewer, it appends those and raises [End_of_file]. *)
val add_channel : t -> in_channel -> int -> unit

(** To and from sequences. *)
val to_seq : t -> char Seq.t
val to_seqi : t -> (int * char) Seq.t
val add_seq : t -> char Seq.t -> unit
val of_seq : char Seq.t -> t

(** Append binary integers, in native, big-endian or little-endian order. *)
val add_uint8 : t -> int -> unit
val add_int8 : t -> int -> unit
val add_uint16_ne : t -> int -> unit
val add_uint16_be : t -> int -> unit
val add_uint16_le : t -> int -> unit
val add_int16_ne : t -> int -> unit
val add_int16_be : t -> int -> unit
val add_int16_le : t -> int -> unit
val add_int32_ne : t -> int32 -> unit
val add_int32_be : t -> int32 -> unit
val add_int32_le : t -> int32 -> unit
val add_int64_ne : t -> int64 -> unit
val add_int64_be : t -> int64 -> unit
val add_int64_le : t -> int64 -> unit
