(* An LALR automaton over yacc's compressed tables. The stack is a list of frames, with the top first, and each move is
   a tail call that takes the stack and the number of tokens still to shift before errors are reported again. *)

type frame = { state : int; value : Obj.t; start : Lexing.position; stop : Lexing.position }
type token = { code : int; whole : Obj.t }

(* What an action can see: the stack, whose first [length] frames are the rule's right side. *)
type parser_env = { mutable stack : frame list; mutable length : int; mutable last_token : token option }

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

exception Parse_error
exception YYexit of Obj.t

let nothing = Obj.repr ()
let bottom = { state = 0; value = nothing; start = Lexing.dummy_pos; stop = Lexing.dummy_pos }
let innermost = ref { stack = [ bottom ]; length = 0; last_token = None }
let is_tracing = ref false

let set_trace wanted =
  let before = !is_tracing in
  is_tracing := wanted;
  before

let clear_parser () = ()
let parse_error (_ : string) = ()

(* For actions *)

let peek_val env depth = Obj.obj (List.nth env.stack depth).value
let right_side position = List.nth !innermost.stack (!innermost.length - position)
let rhs_start_pos position = (right_side position).start
let rhs_end_pos position = (right_side position).stop
let symbol_end_pos () = (List.hd !innermost.stack).stop

let symbol_start_pos () =
  let rec from position =
    if position > !innermost.length then symbol_end_pos ()
    else
      let { start; stop; _ } = right_side position in
      if start <> stop then start else from (position + 1)
  in
  from 1

let symbol_start () = (symbol_start_pos ()).pos_cnum
let symbol_end () = (symbol_end_pos ()).pos_cnum
let rhs_start position = (rhs_start_pos position).pos_cnum
let rhs_end position = (rhs_end_pos position).pos_cnum

let is_current_lookahead token =
  let token = Obj.repr token in
  match !innermost.last_token with
  | None -> false
  | Some { whole; _ } ->
      if Obj.is_int token then token == whole else Obj.is_block whole && Obj.tag token = Obj.tag whole

(* The tables *)

let end_of_input = 0
let error_token = 256
let quiet_shifts = 3
let entry numbers index = String.get_int16_le numbers (2 * index)

(* Sparse rows share one table: [bases] says where a row starts, and [check] whether a slot is that row's. *)
let look_up tables bases row column =
  let base = entry bases row in
  let slot = base + column in
  if base <> 0 && slot >= 0 && slot <= tables.tablesize && entry tables.check slot = column then
    Some (entry tables.table slot)
  else None

let state_after tables state symbol =
  match look_up tables tables.gindex symbol state with Some next -> next | None -> entry tables.dgoto symbol

let classify tables whole =
  let code = if Obj.is_int whole then tables.transl_const.(Obj.obj whole) else tables.transl_block.(Obj.tag whole) in
  { code; whole }

(* The automaton *)

let rec drop count stack = if count <= 0 then stack else drop (count - 1) (List.tl stack)

let trace { state; _ } move number =
  if !is_tracing then prerr_endline ("State " ^ string_of_int state ^ ": " ^ move ^ " " ^ string_of_int number)

let run tables env start_token lexer (buffer : Lexing.lexbuf) =
  let push state value stack = { state; value; start = buffer.lex_start_p; stop = buffer.lex_curr_p } :: stack in
  let rec step stack lookahead quiet =
    let top = List.hd stack in
    match (entry tables.defred top.state, lookahead) with
    | 0, Some token -> choose stack token quiet
    | 0, None ->
        let token = classify tables (Obj.repr (lexer buffer)) in
        trace top "read token" token.code;
        env.last_token <- Some token;
        choose stack token quiet
    | rule, _ -> reduce stack rule lookahead quiet
  and choose stack token quiet =
    let top = List.hd stack in
    match look_up tables tables.sindex top.state token.code with
    | Some next ->
        trace top "shift to state" next;
        let value = if Obj.is_int token.whole then nothing else Obj.field token.whole 0 in
        step (push next value stack) None (max 0 (quiet - 1))
    | None -> (
        match look_up tables tables.rindex top.state token.code with
        | Some rule -> reduce stack rule (Some token) quiet
        | None ->
            if quiet = 0 then tables.error_function "syntax error";
            recover stack (Some token) quiet)
  and reduce stack rule lookahead quiet =
    let top = List.hd stack and length = entry tables.len rule in
    trace top "reduce by rule" rule;
    env.stack <- stack;
    env.length <- length;
    match tables.actions.(rule) env with
    | exception Parse_error -> recover (drop (length - 1) stack) lookahead quiet
    | value ->
        let start = if length = 0 then top.stop else (List.nth stack (length - 1)).start in
        let rest = drop length stack in
        let state = state_after tables (List.hd rest).state (entry tables.lhs rule) in
        step ({ state; value; start; stop = top.stop } :: rest) lookahead quiet
  (* Right after [error] was shifted, tokens are skipped until one fits. *)
  and recover stack lookahead quiet =
    match lookahead with
    | _ when quiet < quiet_shifts -> shift_error stack lookahead
    | Some { code; _ } when code = end_of_input -> raise Parse_error
    | _ -> step stack None quiet
  and shift_error stack lookahead =
    match stack with
    | [] -> raise Parse_error
    | top :: rest -> (
        match look_up tables tables.sindex top.state error_token with
        | None -> shift_error rest lookahead
        | Some next ->
            trace top "recover in state" next;
            step (push next nothing stack) lookahead quiet_shifts)
  in
  step [ bottom ] (Some { code = start_token; whole = nothing }) 0

(* An action may run another parser. After a failure the last token stays, for [is_current_lookahead]. *)
let yyparse tables start_token lexer buffer =
  let outer = !innermost and env = { stack = [ bottom ]; length = 0; last_token = None } in
  innermost := env;
  try run tables env start_token lexer buffer with
  | YYexit result ->
      innermost := outer;
      Obj.obj result
  | failure ->
      outer.last_token <- env.last_token;
      innermost := outer;
      raise failure
