(** The engine that runs the parsers made by [ocamlyacc]. *)

(** Inside a rule's action: where the text that the whole rule matched starts and ends. The start leaves out any
    symbols at the front that matched nothing. *)
val symbol_start_pos : unit -> Lexing.position
val symbol_end_pos : unit -> Lexing.position

(** The same for one symbol of the rule's right side, counted from 1. *)
val rhs_start_pos : int -> Lexing.position
val rhs_end_pos : int -> Lexing.position

(** Those four as offsets from the start of the input. *)
val symbol_start : unit -> int
val symbol_end : unit -> int
val rhs_start : int -> int
val rhs_end : int -> int

(** Does nothing: a parser's stack is released as soon as it returns. *)
val clear_parser : unit -> unit

(** A syntax error that the grammar does not recover from. An action may raise it to start recovery. *)
exception Parse_error

(** Whether parsers log their moves to standard error. Gives the earlier setting. *)
val set_trace : bool -> bool

(** The rest is for generated code. *)

type parser_env

type parse_tables = {
  actions : (parser_env -> Obj.t) array;
  transl_const : int array;
  transl_block : int array;
  lhs : string;
  len : string;
  defred : string;
  dgoto : string;
  sindex : string;
  rindex : string;
  gindex : string;
  tablesize : int;
  table : string;
  check : string;
  error_function : string -> unit;
  names_const : string;
  names_block : string;
}

exception YYexit of Obj.t

val yyparse : parse_tables -> int -> (Lexing.lexbuf -> 'a) -> Lexing.lexbuf -> 'b
val peek_val : parser_env -> int -> 'a
val is_current_lookahead : 'a -> bool
val parse_error : string -> unit
