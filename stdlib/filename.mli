(** Unix paths as text. *)

val current_dir_name : string
val parent_dir_name : string
val dir_sep : string

(** Joins two parts, with a slash unless the first is empty or ends in one. *)
val concat : string -> string -> string

(** Whether it lacks a leading slash; for [is_implicit], a leading [./] or [../] too. *)
val is_relative : string -> bool
val is_implicit : string -> bool

(** Test for and remove a given ending. [chop_suffix] raises [Invalid_argument] if it is missing. *)
val check_suffix : string -> string -> bool
val chop_suffix : string -> string -> string
val chop_suffix_opt : suffix:string -> string -> string option

(** The part of the last name from its last dot, unless only dots precede that. [chop_extension] raises
    [Invalid_argument] if there is none. *)
val extension : string -> string
val remove_extension : string -> string
val chop_extension : string -> string

(** The last name, and what leads to it. *)
val basename : string -> string
val dirname : string -> string

(** The device that discards output. *)
val null : string

(** Create a file or a directory with a new name between a prefix and a suffix. *)
val temp_file : ?temp_dir:string -> string -> string -> string
val open_temp_file : ?mode:open_flag list -> ?perms:int -> ?temp_dir:string -> string -> string -> string * out_channel
val temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string

(** Where this domain creates those: at first [$TMPDIR], or [/tmp]. *)
val get_temp_dir_name : unit -> string
val set_temp_dir_name : string -> unit

(** Protect a word, or a whole command with its redirections, from the shell. *)
val quote : string -> string
val quote_command : string -> ?stdin:string -> ?stdout:string -> ?stderr:string -> string list -> string
