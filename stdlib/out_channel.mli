(** Writing files. A failure of the system raises [Sys_error]. *)

type t = out_channel
type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

val stdout : t
val stderr : t

(** Create or empty a file. Binary and text mode are the same on this system. *)
val open_bin : string -> t
val open_text : string -> t
val open_gen : open_flag list -> int -> string -> t

(** Open a file for the duration of a function. *)
val with_open_bin : string -> (t -> 'a) -> 'a
val with_open_text : string -> (t -> 'a) -> 'a
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a

(** Flush and close. *)
val close : t -> unit
val close_noerr : t -> unit

(** Add to the buffer. Ranges are a start and a count. *)
val output_char : t -> char -> unit
val output_byte : t -> int -> unit
val output_string : t -> string -> unit
val output_bytes : t -> bytes -> unit
val output : t -> bytes -> int -> int -> unit
val output_substring : t -> string -> int -> int -> unit

(** Write out the buffer of one channel, or of every open one. *)
val flush : t -> unit
val flush_all : unit -> unit

(** Positions and sizes, in bytes. *)
val seek : t -> int64 -> unit
val pos : t -> int64
val length : t -> int64

(** Every channel is binary. *)
val set_binary_mode : t -> bool -> unit
val is_binary_mode : t -> bool

(** An unbuffered channel is flushed after every write. *)
val set_buffered : t -> bool -> unit
val is_buffered : t -> bool

(** Whether it writes to a terminal. *)
val isatty : t -> bool
