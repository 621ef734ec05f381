type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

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

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }
let first_pos = { dummy_pos with pos_lnum = 1; pos_cnum = 0 }
let with_positions lexbuf = lexbuf.lex_curr_p != dummy_pos

(* Buffers *)

let make ?(with_positions = true) refill_buff bytes =
  let position = if with_positions then first_pos else dummy_pos in
  {
    refill_buff;
    lex_buffer = bytes;
    lex_buffer_len = 0;
    lex_abs_pos = 0;
    lex_start_pos = 0;
    lex_curr_pos = 0;
    lex_last_pos = 0;
    lex_last_action = 0;
    lex_eof_reached = false;
    lex_mem = [||];
    lex_start_p = position;
    lex_curr_p = position;
  }

(* Drops what precedes the current token, so that [extra] more bytes fit. Every index moves with the bytes. *)
let make_room lexbuf extra =
  let old = lexbuf.lex_buffer and shift = lexbuf.lex_start_pos in
  let kept = lexbuf.lex_buffer_len - shift in
  if 2 * (kept + extra) > Bytes.length old then lexbuf.lex_buffer <- Bytes.create (2 * (kept + extra));
  Bytes.blit old shift lexbuf.lex_buffer 0 kept;
  lexbuf.lex_buffer_len <- kept;
  lexbuf.lex_abs_pos <- lexbuf.lex_abs_pos + shift;
  lexbuf.lex_start_pos <- 0;
  lexbuf.lex_curr_pos <- lexbuf.lex_curr_pos - shift;
  lexbuf.lex_last_pos <- lexbuf.lex_last_pos - shift;
  Array.map_inplace (fun index -> if index >= 0 then index - shift else index) lexbuf.lex_mem

let from_function ?with_positions read =
  let chunk = Bytes.create 512 in
  let refill lexbuf =
    let count = read chunk (Bytes.length chunk) in
    if count <= 0 then lexbuf.lex_eof_reached <- true
    else begin
      if lexbuf.lex_buffer_len + count > Bytes.length lexbuf.lex_buffer then make_room lexbuf count;
      Bytes.blit chunk 0 lexbuf.lex_buffer lexbuf.lex_buffer_len count;
      lexbuf.lex_buffer_len <- lexbuf.lex_buffer_len + count
    end
  in
  make ?with_positions refill (Bytes.create 1024)

let from_channel ?with_positions channel =
  from_function ?with_positions (fun bytes count -> input channel bytes 0 count)

let from_string ?with_positions text =
  let lexbuf = make ?with_positions (fun lexbuf -> lexbuf.lex_eof_reached <- true) (Bytes.of_string text) in
  lexbuf.lex_buffer_len <- String.length text;
  lexbuf.lex_eof_reached <- true;
  lexbuf

let set_filename lexbuf pos_fname = lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_fname }

let set_position lexbuf position =
  lexbuf.lex_abs_pos <- position.pos_cnum;
  lexbuf.lex_curr_p <- { position with pos_fname = lexbuf.lex_curr_p.pos_fname }

let new_line lexbuf =
  let here = lexbuf.lex_curr_p in
  if with_positions lexbuf then lexbuf.lex_curr_p <- { here with pos_lnum = here.pos_lnum + 1; pos_bol = here.pos_cnum }

let flush_input lexbuf =
  lexbuf.lex_buffer_len <- 0;
  lexbuf.lex_abs_pos <- 0;
  lexbuf.lex_curr_pos <- 0;
  if with_positions lexbuf then lexbuf.lex_curr_p <- { first_pos with pos_fname = lexbuf.lex_curr_p.pos_fname }

(* Lexemes *)

let sub_lexeme lexbuf start stop = Bytes.sub_string lexbuf.lex_buffer start (stop - start)
let sub_lexeme_opt lexbuf start stop = if start < 0 then None else Some (sub_lexeme lexbuf start stop)
let sub_lexeme_char lexbuf i = Bytes.get lexbuf.lex_buffer i
let sub_lexeme_char_opt lexbuf i = if i < 0 then None else Some (sub_lexeme_char lexbuf i)
let lexeme lexbuf = sub_lexeme lexbuf lexbuf.lex_start_pos lexbuf.lex_curr_pos
let lexeme_char lexbuf i = sub_lexeme_char lexbuf (lexbuf.lex_start_pos + i)
let lexeme_start_p lexbuf = lexbuf.lex_start_p
let lexeme_end_p lexbuf = lexbuf.lex_curr_p
let lexeme_start lexbuf = lexbuf.lex_start_p.pos_cnum
let lexeme_end lexbuf = lexbuf.lex_curr_p.pos_cnum

(* The automaton. Each table is an array of 16-bit integers. A state's transitions lie in [lex_trans] from its base on,
   where [lex_check] names it as their owner. The [_code] tables are packed in the same way, and give offsets of the
   programs in [lex_code] that keep the positions of [as] bindings in [lex_mem]. *)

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

let entry table i = String.get_int16_le table (2 * i)
let end_of_input = 256

let transition ~check ~moves ~default state index =
  if entry check index = state then entry moves index else entry default state

(* A program is pairs of a target and a source cell. 255 as a target ends it, and as a source stands for [position]. *)
let rec run_program tables lexbuf position offset =
  let target = String.get_uint8 tables.lex_code offset in
  if target <> 255 then begin
    let source = String.get_uint8 tables.lex_code (offset + 1) in
    lexbuf.lex_mem.(target) <- (if source = 255 then position else lexbuf.lex_mem.(source));
    run_program tables lexbuf position (offset + 2)
  end

let accept lexbuf action =
  if with_positions lexbuf then begin
    lexbuf.lex_start_p <- lexbuf.lex_curr_p;
    lexbuf.lex_curr_p <- { lexbuf.lex_curr_p with pos_cnum = lexbuf.lex_abs_pos + lexbuf.lex_curr_pos }
  end;
  action

let backtrack lexbuf =
  lexbuf.lex_curr_pos <- lexbuf.lex_last_pos;
  if lexbuf.lex_last_action < 0 then failwith "lexing: empty token" else accept lexbuf lexbuf.lex_last_action

(* Gives an action's number, or the complement of the state to resume in once the buffer has been refilled. *)
let rec step has_bindings tables lexbuf state =
  let base = entry tables.lex_base state and position = lexbuf.lex_curr_pos in
  if base < 0 then begin
    if has_bindings then run_program tables lexbuf (-1) (entry tables.lex_base_code state);
    accept lexbuf (lnot base)
  end
  else
    let fallback = entry tables.lex_backtrk state in
    if fallback >= 0 then begin
      if has_bindings then run_program tables lexbuf (-1) (entry tables.lex_backtrk_code state);
      lexbuf.lex_last_pos <- position;
      lexbuf.lex_last_action <- fallback
    end;
    let has_input = position < lexbuf.lex_buffer_len in
    if not (has_input || lexbuf.lex_eof_reached) then lnot state
    else
      let symbol = if has_input then Bytes.get_uint8 lexbuf.lex_buffer position else end_of_input in
      let next =
        transition ~check:tables.lex_check ~moves:tables.lex_trans ~default:tables.lex_default state (base + symbol)
      in
      if next < 0 then backtrack lexbuf
      else begin
        if has_input then lexbuf.lex_curr_pos <- position + 1 else lexbuf.lex_eof_reached <- false;
        if has_bindings then bind tables lexbuf state symbol;
        step has_bindings tables lexbuf next
      end

and bind tables lexbuf state symbol =
  let index = entry tables.lex_base_code state + symbol in
  let program =
    transition ~check:tables.lex_check_code ~moves:tables.lex_trans_code ~default:tables.lex_default_code state index
  in
  if program > 0 then run_program tables lexbuf lexbuf.lex_curr_pos program

let run has_bindings tables state lexbuf =
  if state >= 0 then begin
    lexbuf.lex_start_pos <- lexbuf.lex_curr_pos;
    lexbuf.lex_last_pos <- lexbuf.lex_curr_pos;
    lexbuf.lex_last_action <- -1
  end;
  step has_bindings tables lexbuf (if state >= 0 then state else lnot state)

let engine tables state lexbuf = run false tables state lexbuf
let new_engine tables state lexbuf = run true tables state lexbuf
