(** Reading files. The end of the input gives [None], and a failure of the system raises [Sys_error]. *)

type t = in_channel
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

val stdin : t

(** Open a file. Binary and text mode are the same on this system. *)
val open_bin : string -> t
val open_text : string -> t
val open_gen : open_flag list -> int -> string -> t

(** Open a file for the duration of a function. *)
val with_open_bin : string -> (t -> 'a) -> 'a
val with_open_text : string -> (t -> 'a) -> 'a
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a

(** Release the file. *)
val close : t -> unit
val close_noerr : t -> unit

(** Read one item. A line comes without its newline. *)
val input_char : t -> char option
val input_byte : t -> int option
val input_line : t -> string option
val really_input_string : t -> int -> string option

(** Read everything that is left. *)
val input_all : t -> string
val input_lines : t -> string list

(** Read into a range: up to its length, or exactly that. *)
val input : t -> bytes -> int -> int -> int
val really_input : t -> bytes -> int -> int -> unit option

(** Folds over the remaining lines. *)
val fold_lines : ('acc -> string -> 'acc) -> 'acc -> t -> 'acc

(** Positions and sizes, in bytes. *)
val seek : t -> int64 -> unit
val pos : t -> int64
val length : t -> int64

(** Every channel is binary. *)
val set_binary_mode : t -> bool -> unit
val is_binary_mode : t -> bool

(** Whether it reads from a terminal. *)
val isatty : t -> bool
