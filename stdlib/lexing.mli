(** Input buffers and the automaton for the lexers that [ocamllex] writes. *)

(** A file, a line, and the offsets in the input of that line's start and of the character. *)
type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

(** Stands for no position. *)
val dummy_pos : position

(** A window on the input, with the state of the token being matched. *)
type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

(** The function fills the bytes with up to so many characters, and gives their number, or 0 at the end. *)
val from_channel : ?with_positions:bool -> in_channel -> lexbuf
val from_string : ?with_positions:bool -> string -> lexbuf
val from_function : ?with_positions:bool -> (bytes -> int -> int) -> lexbuf

(** Set what positions count from. [set_position] keeps the file's name. *)
val set_position : lexbuf -> position -> unit
val set_filename : lexbuf -> string -> unit

(** Whether positions are tracked. *)
val with_positions : lexbuf -> bool

(** The text that was just matched, and where it lies. *)
val lexeme : lexbuf -> string
val lexeme_char : lexbuf -> int -> char
val lexeme_start : lexbuf -> int
val lexeme_end : lexbuf -> int
val lexeme_start_p : lexbuf -> position
val lexeme_end_p : lexbuf -> position

(** Records that a line starts here. *)
val new_line : lexbuf -> unit

(** Discards the buffered input. *)
val flush_input : lexbuf -> unit

(** The rest is for generated code. *)
val sub_lexeme : lexbuf -> int -> int -> string
val sub_lexeme_opt : lexbuf -> int -> int -> string option
val sub_lexeme_char : lexbuf -> int -> char
val sub_lexeme_char_opt : lexbuf -> int -> char option

type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}

val engine : lex_tables -> int -> lexbuf -> int
val new_engine : lex_tables -> int -> lexbuf -> int
