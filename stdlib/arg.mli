(** Command lines, parsed by a list of options. *)

(** What an option takes, and what it does with it. *)
type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)
type key = string
type doc = string
type usage_msg = string
type anon_fun = (string -> unit)

(** Parse [Sys.argv], passing the other words to a function. On a mistake or [-help] they print the usage and exit. The
    [dynamic] forms let actions change the options. *)
val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit

(** Parse a given array, raising [Bad] or [Help] in place of exiting. *)
val parse_argv : ?current:int ref -> string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit
val parse_argv_dynamic : ?current:int ref -> string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit

(** Only these two allow [Expand]. *)
val parse_and_expand_argv_dynamic :
  int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit
val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit

(** Both carry the text to show. An action may raise [Bad] with a reason. *)
exception Help of string
exception Bad of string

(** The message and a line for each documented option, on [stderr] or as a string. *)
val usage : (key * spec * doc) list -> usage_msg -> unit
val usage_string : (key * spec * doc) list -> usage_msg -> string

(** Pads the docs after their first word, so that the descriptions line up. *)
val align : ?limit:int -> (key * spec * doc) list -> (key * spec * doc) list

(** The index of the word being parsed. *)
val current : int ref

(** Files of words, each ended by a newline or by a NUL. *)
val read_arg : string -> string array
val read_arg0 : string -> string array
val write_arg : string -> string array -> unit
val write_arg0 : string -> string array -> unit
