(* The interface to [Percaml_pretty], which decides where lines break, and the reader of the directives in formats. *)

open Percaml_pretty

type formatter = Percaml_pretty.formatter
type stag = Percaml_pretty.stag = ..
type stag += String_tag = Percaml_pretty.String_tag
type tag = string

(* Boxes, text and breaks *)

let pp_open_box out indent = open_box out Structural indent
let pp_open_hbox out () = open_box out Horizontal 0
let pp_open_vbox out indent = open_box out Vertical indent
let pp_open_hvbox out indent = open_box out All_or_none indent
let pp_open_hovbox out indent = open_box out Packed indent
let pp_close_box out () = close_box out
let pp_print_as out size text = add out size (Text text)
let pp_print_string out text = pp_print_as out (String.length text) text
let pp_print_substring_as ~pos ~len out size text = pp_print_as out size (String.sub text pos len)
let pp_print_substring ~pos ~len out text = pp_print_substring_as ~pos ~len out len text
let pp_print_bytes out bytes = pp_print_string out (Bytes.to_string bytes)
let pp_print_int out n = pp_print_string out (string_of_int n)
let pp_print_float out x = pp_print_string out (string_of_float x)
let pp_print_char out c = pp_print_string out (String.make 1 c)
let pp_print_bool out b = pp_print_string out (string_of_bool b)
let pp_print_nothing _ () = ()

let pp_print_custom_break out ~fits ~breaks =
  let before, spaces, after = fits in
  add_break out (String.length before + spaces + String.length after) (Break (fits, breaks))

let pp_print_break out spaces offset = add_break out spaces (Break (("", spaces, ""), ("", offset, "")))
let pp_print_space out () = add_break out 1 (Break (("", 1, ""), ("", 0, "")))
let pp_print_cut out () = add_break out 0 (Break (("", 0, ""), ("", 0, "")))
let pp_force_newline out () = add out 0 Newline
let pp_print_if_newline out () = add out 0 If_newline
let pp_print_flush out () = drain out ~newline:false; out.flush ()
let pp_print_newline out () = drain out ~newline:true; out.flush ()
let pp_open_tbox out () = open_table out
let pp_close_tbox out () = close_table out
let pp_set_tab out () = add out 0 Set_tab
let pp_print_tbreak out spaces offset = add_break out spaces (Tab (spaces, offset))
let pp_print_tab out () = pp_print_tbreak out 0 0

(* Geometry *)

let pp_infinity = Percaml_pretty.infinity
let pp_get_margin out () = out.margin
let pp_get_max_indent out () = out.max_indent

let pp_set_max_indent out indent =
  if indent > 1 && indent < out.margin then begin
    out.max_indent <- indent;
    out.min_space_left <- out.margin - indent;
    reset out
  end

let pp_set_margin out margin =
  if margin >= 1 then begin
    let margin = min margin (pp_infinity - 1) in
    out.margin <- margin;
    pp_set_max_indent out
      (if out.max_indent <= margin then out.max_indent else max (margin - out.min_space_left) (margin / 2))
  end

let pp_set_max_boxes out count = if count > 1 then out.max_boxes <- count
let pp_get_max_boxes out () = out.max_boxes
let pp_over_max_boxes out () = out.depth = out.max_boxes
let pp_set_ellipsis_text out text = out.ellipsis <- text
let pp_get_ellipsis_text out () = out.ellipsis

type geometry = { max_indent : int; margin : int }

let flaw { max_indent; margin } =
  if max_indent < 2 then Some "max_indent < 2"
  else if margin <= max_indent then Some "margin <= max_indent"
  else if margin >= pp_infinity then Some "margin >= pp_infinity"
  else None

let check_geometry geometry = flaw geometry = None
let pp_get_geometry out () = { max_indent = pp_get_max_indent out (); margin = pp_get_margin out () }

let apply_geometry out { max_indent; margin } =
  pp_set_margin out margin;
  pp_set_max_indent out max_indent

let pp_update_geometry out update = apply_geometry out (update (pp_get_geometry out ()))

let pp_safe_set_geometry out ~max_indent ~margin =
  if check_geometry { max_indent; margin } then apply_geometry out { max_indent; margin }

let pp_set_geometry out ~max_indent ~margin =
  match flaw { max_indent; margin } with
  | Some reason -> invalid_arg ("Format.pp_set_geometry: " ^ reason)
  | None -> apply_geometry out { max_indent; margin }

(* Tags *)

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

let pp_open_stag = open_tag
let pp_close_stag out () = close_tag out
let pp_set_print_tags out on = out.prints_tags <- on
let pp_set_mark_tags out on = out.marks_tags <- on
let pp_set_tags out on = pp_set_print_tags out on; pp_set_mark_tags out on
let pp_get_print_tags out () = out.prints_tags
let pp_get_mark_tags out () = out.marks_tags

let pp_get_formatter_stag_functions out () =
  {
    mark_open_stag = out.mark_open;
    mark_close_stag = out.mark_close;
    print_open_stag = out.print_open;
    print_close_stag = out.print_close;
  }

let pp_set_formatter_stag_functions out functions =
  out.mark_open <- functions.mark_open_stag;
  out.mark_close <- functions.mark_close_stag;
  out.print_open <- functions.print_open_stag;
  out.print_close <- functions.print_close_stag

(* Where the output goes *)

type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

let pp_get_formatter_output_functions out () = (!(out.write), out.flush)

let pp_set_formatter_output_functions out write flush =
  out.write := write;
  out.flush <- flush

let pp_get_formatter_out_functions out () =
  {
    out_string = !(out.write);
    out_flush = out.flush;
    out_newline = out.newline;
    out_spaces = out.spaces;
    out_indent = out.indent;
  }

let pp_set_formatter_out_functions out functions =
  pp_set_formatter_output_functions out functions.out_string functions.out_flush;
  out.newline <- functions.out_newline;
  out.spaces <- functions.out_spaces;
  out.indent <- functions.out_indent

let pp_set_formatter_out_channel out channel =
  pp_set_formatter_output_functions out (output_substring channel) (fun () -> flush channel);
  use_default_blanks out

let make_formatter = make
let formatter_of_out_channel channel = make (output_substring channel) (fun () -> flush channel)
let[@inline never] formatter_of_buffer buffer = make (Buffer.add_substring buffer) ignore

let formatter_of_out_functions functions =
  let out = make functions.out_string functions.out_flush in
  pp_set_formatter_out_functions out functions;
  out

let[@inline never] take_contents buffer out =
  drain out ~newline:false;
  let text = Buffer.contents buffer in
  Buffer.reset buffer;
  text

let to_string print =
  let buffer = Buffer.create 64 in
  let out = formatter_of_buffer buffer in
  print out;
  take_contents buffer out

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer = symbolic_output_item list ref

let make_symbolic_output_buffer () = ref []
let clear_symbolic_output_buffer items = items := []
let get_symbolic_output_buffer items = List.rev !items
let add_symbolic_output_item items item = items := item :: !items

let flush_symbolic_output_buffer items =
  let contents = get_symbolic_output_buffer items in
  items := [];
  contents

let formatter_of_symbolic_output_buffer items =
  let record = add_symbolic_output_item items in
  formatter_of_out_functions
    {
      out_string = (fun text start count -> record (Output_string (String.sub text start count)));
      out_flush = (fun () -> record Output_flush);
      out_newline = (fun () -> record Output_newline);
      out_spaces = (fun count -> record (Output_spaces count));
      out_indent = (fun count -> record (Output_indent count));
    }

(* The standard formatters. Once there are several domains, each has its own, which write only when flushed. *)

let[@inline never] withhold out =
  let buffer = Buffer.create 512 and write, flush = pp_get_formatter_output_functions out () in
  pp_set_formatter_output_functions out (Buffer.add_substring buffer) (fun () ->
      write (Buffer.contents buffer) 0 (Buffer.length buffer);
      Buffer.clear buffer;
      flush ());
  out

let make_synchronized_formatter write flush = Domain.DLS.new_key (fun () -> withhold (make write flush))

let synchronized_formatter_of_out_channel channel =
  make_synchronized_formatter (output_substring channel) (fun () -> flush channel)

let standard_formatter channel =
  let out = formatter_of_out_channel channel in
  at_exit (pp_print_flush out);
  out

let standard_key first channel =
  Domain.before_first_spawn (fun () -> pp_print_flush first (); ignore (withhold first));
  Domain.DLS.new_key (fun () ->
      if Domain.is_main_domain () then first
      else
        let out = withhold (formatter_of_out_channel channel) in
        Domain.at_exit (pp_print_flush out);
        out)

(* Exit actions run newest first, and standard output is flushed before standard error. *)
let err_formatter = standard_formatter stderr
let std_formatter = standard_formatter stdout
let err_key = standard_key err_formatter stderr
let std_key = standard_key std_formatter stdout
let get_err_formatter () = Domain.DLS.get err_key
let get_std_formatter () = Domain.DLS.get std_key
let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf

let str_key =
  Domain.DLS.new_key (fun () ->
      if Domain.is_main_domain () then (stdbuf, str_formatter)
      else
        let buffer = Buffer.create 512 in
        (buffer, formatter_of_buffer buffer))

let get_stdbuf () = fst (Domain.DLS.get str_key)
let get_str_formatter () = snd (Domain.DLS.get str_key)
let flush_str_formatter () = take_contents (get_stdbuf ()) (get_str_formatter ())

(* Printers of containers *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter print out container =
  let has_begun = ref false in
  iter (fun x -> if !has_begun then pp_sep out () else has_begun := true; print out x) container

let pp_print_list ?pp_sep print out list = pp_print_iter ?pp_sep List.iter print out list
let pp_print_array ?pp_sep print out array = pp_print_iter ?pp_sep Array.iter print out array
let pp_print_seq ?pp_sep print out seq = pp_print_iter ?pp_sep Seq.iter print out seq
let pp_print_option ?(none = pp_print_nothing) print out = function None -> none out () | Some x -> print out x
let pp_print_result ~ok ~error out = function Ok x -> ok out x | Error e -> error out e
let pp_print_either ~left ~right out = function Either.Left x -> left out x | Either.Right y -> right out y

let pp_print_text out text =
  let rec from start i =
    if i = String.length text then (if start < i then pp_print_substring ~pos:start ~len:(i - start) out text)
    else if text.[i] = ' ' || text.[i] = '\n' then begin
      pp_print_substring ~pos:start ~len:(i - start) out text;
      if text.[i] = ' ' then pp_print_space out () else pp_force_newline out ();
      from (i + 1) (i + 1)
    end
    else from start (i + 1)
  in
  from 0 0

(* Directives *)

module Piece = Percaml_format

let rec find text c i stop = if i >= stop || text.[i] = c then i else find text c (i + 1) stop
let words text = List.filter (fun word -> word <> "") (String.split_on_char ' ' text)

(* The integers between angle brackets at [i], and the index after them; no integers if anything else is there. *)
let[@inline never] numbers_at format i stop =
  let close = if i < stop && format.[i] = '<' then find format '>' i stop else stop in
  if close >= stop then ([], i)
  else
    let parsed = List.map int_of_string_opt (words (String.sub format (i + 1) (close - i - 1))) in
    ((if List.exists Option.is_none parsed then [] else List.map Option.get parsed), close + 1)

let[@inline never] open_described_box out description =
  let reject () = failwith ("invalid box description \"" ^ String.escaped description ^ "\"") in
  let text = String.trim description in
  let rec name_end i = if i < String.length text && text.[i] >= 'a' && text.[i] <= 'z' then name_end (i + 1) else i in
  let cut = name_end 0 in
  let indent =
    match String.trim (Piece.rest_from text cut) with
    | "" -> 0
    | digits -> ( match int_of_string_opt digits with Some n -> n | None -> reject ())
  in
  match String.sub text 0 cut with
  | "" | "b" -> open_box out Structural indent
  | "h" -> open_box out Horizontal indent
  | "v" -> open_box out Vertical indent
  | "hv" -> open_box out All_or_none indent
  | "hov" -> open_box out Packed indent
  | _ -> reject ()

(* The pieces before and after the first literal closing angle bracket. *)
let rec split_at_bracket before = function
  | [] -> None
  | Piece.Literal (format, start, stop) :: rest when find format '>' start stop < stop ->
      let close = find format '>' start stop in
      Some (List.rev (Piece.Literal (format, start, close) :: before), Piece.Literal (format, close + 1, stop) :: rest)
  | piece :: rest -> split_at_bracket (piece :: before) rest

let[@inline never] print_sized out size text = pp_print_as out (Option.value size ~default:(String.length text)) text

(* Obeys a directive that stands alone, and gives the index after it. *)
let obey out format at stop =
  let next = at + 2 in
  match format.[at + 1] with
  | ' ' -> pp_print_space out (); next
  | ',' -> pp_print_cut out (); next
  | '\n' -> pp_force_newline out (); next
  | '.' -> pp_print_newline out (); next
  | '?' -> pp_print_flush out (); next
  | ']' -> close_box out; next
  | '}' -> close_tag out; next
  | '@' -> pp_print_string out "@"; next
  | ';' -> (
      match numbers_at format next stop with
      | [ spaces ], after -> pp_print_break out spaces 0; after
      | [ spaces; offset ], after -> pp_print_break out spaces offset; after
      | _ -> pp_print_space out (); next)
  | other -> pp_print_string out "@"; pp_print_char out other; next

(* What the printers of [%a] and [%t] do. *)
type printers = Print | Give_strings

(* [size] is what a preceding [@<n>] claims for the next text. *)
let rec print_pieces printers out size = function
  | [] -> ()
  | Piece.Literal (format, start, stop) :: rest -> print_literal printers out size format start stop rest
  | Text text :: rest -> print_sized out size text; print_pieces printers out None rest
  | Value (spec, value) :: rest -> print_sized out size (Piece.text_of spec value); print_pieces printers out None rest
  | Flush :: rest -> pp_print_flush out (); print_pieces printers out None rest
  | Printer printer :: rest ->
      if printers = Print then Piece.call printer out else print_sized out size (Piece.call printer ());
      print_pieces printers out None rest

and print_literal printers out size format start stop rest =
  let at = find format '@' start stop in
  if start >= stop then print_pieces printers out size rest
  else if at > start then begin
    print_sized out size (String.sub format start (at - start));
    print_literal printers out None format at stop rest
  end
  else if at + 1 = stop then begin
    if not (String.starts_with ~prefix:"%%" (Piece.rest_from format stop)) then print_sized out size "@";
    print_pieces printers out None rest
  end
  else if format.[at + 1] = '[' || format.[at + 1] = '{' then begin
    let description, rest = take_description printers format (at + 2) stop rest in
    if format.[at + 1] = '[' then open_described_box out description else open_tag out (String_tag description);
    print_pieces printers out None rest
  end
  else
    match numbers_at format (at + 1) stop with
    | [ size ], after -> print_literal printers out (Some size) format after stop rest
    | _ -> print_literal printers out None format (obey out format at stop) stop rest

(* The description of a box or a tag, which may itself hold conversions, and the pieces after it. *)
and take_description printers format start stop rest =
  let is_described = start < stop && format.[start] = '<' in
  match if is_described then split_at_bracket [] (Literal (format, start + 1, stop) :: rest) else None with
  | None -> ("", Literal (format, start, stop) :: rest)
  | Some ([ Literal (_, first, last) ], rest) when find format '@' first last = last ->
      (String.sub format first (last - first), rest)
  | Some (description, rest) -> (to_string (fun inner -> print_pieces printers inner None description), rest)

let print pieces out = print_pieces Print out None pieces
let print_strings pieces out = print_pieces Give_strings out None pieces
let kfprintf finish out format = Piece.collect (fun pieces -> print pieces out; finish out) format
let kdprintf finish format = Piece.collect (fun pieces -> finish (print pieces)) format
let kasprintf finish format = Piece.collect (fun pieces -> finish (to_string (print pieces))) format
let ksprintf finish format = Piece.collect (fun pieces -> finish (to_string (print_strings pieces))) format
let ikfprintf finish out format = Piece.collect (fun _ -> finish out) format
let fprintf out format = Piece.collect (fun pieces -> print pieces out) format
let printf format = Piece.collect (fun pieces -> print pieces (get_std_formatter ())) format
let eprintf format = Piece.collect (fun pieces -> print pieces (get_err_formatter ())) format
let dprintf format = Piece.collect print format
let asprintf format = kasprintf Fun.id format
let sprintf format = ksprintf Fun.id format
let ifprintf out format = ikfprintf ignore out format

(* The same operations on the standard formatter *)

let std = get_std_formatter
let open_box indent = pp_open_box (std ()) indent
let close_box () = pp_close_box (std ()) ()
let open_hbox () = pp_open_hbox (std ()) ()
let open_vbox indent = pp_open_vbox (std ()) indent
let open_hvbox indent = pp_open_hvbox (std ()) indent
let open_hovbox indent = pp_open_hovbox (std ()) indent
let print_string x = pp_print_string (std ()) x
let print_substring ~pos ~len text = pp_print_substring ~pos ~len (std ()) text
let print_bytes x = pp_print_bytes (std ()) x
let print_as size text = pp_print_as (std ()) size text
let print_substring_as ~pos ~len size text = pp_print_substring_as ~pos ~len (std ()) size text
let print_int x = pp_print_int (std ()) x
let print_float x = pp_print_float (std ()) x
let print_char x = pp_print_char (std ()) x
let print_bool x = pp_print_bool (std ()) x
let print_space () = pp_print_space (std ()) ()
let print_cut () = pp_print_cut (std ()) ()
let print_break spaces offset = pp_print_break (std ()) spaces offset
let force_newline () = pp_force_newline (std ()) ()
let print_if_newline () = pp_print_if_newline (std ()) ()
let print_flush () = pp_print_flush (std ()) ()
let print_newline () = pp_print_newline (std ()) ()
let set_margin x = pp_set_margin (std ()) x
let get_margin () = pp_get_margin (std ()) ()
let set_max_indent x = pp_set_max_indent (std ()) x
let get_max_indent () = pp_get_max_indent (std ()) ()
let set_geometry ~max_indent ~margin = pp_set_geometry (std ()) ~max_indent ~margin
let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry (std ()) ~max_indent ~margin
let update_geometry x = pp_update_geometry (std ()) x
let get_geometry () = pp_get_geometry (std ()) ()
let set_max_boxes x = pp_set_max_boxes (std ()) x
let get_max_boxes () = pp_get_max_boxes (std ()) ()
let over_max_boxes () = pp_over_max_boxes (std ()) ()
let open_tbox () = pp_open_tbox (std ()) ()
let close_tbox () = pp_close_tbox (std ()) ()
let set_tab () = pp_set_tab (std ()) ()
let print_tab () = pp_print_tab (std ()) ()
let print_tbreak spaces offset = pp_print_tbreak (std ()) spaces offset
let set_ellipsis_text x = pp_set_ellipsis_text (std ()) x
let get_ellipsis_text () = pp_get_ellipsis_text (std ()) ()
let open_stag x = pp_open_stag (std ()) x
let close_stag () = pp_close_stag (std ()) ()
let set_tags x = pp_set_tags (std ()) x
let set_print_tags x = pp_set_print_tags (std ()) x
let set_mark_tags x = pp_set_mark_tags (std ()) x
let get_print_tags () = pp_get_print_tags (std ()) ()
let get_mark_tags () = pp_get_mark_tags (std ()) ()
let set_formatter_out_channel x = pp_set_formatter_out_channel (std ()) x
let set_formatter_output_functions write flush = pp_set_formatter_output_functions (std ()) write flush
let get_formatter_output_functions () = pp_get_formatter_output_functions (std ()) ()
let set_formatter_out_functions x = pp_set_formatter_out_functions (std ()) x
let get_formatter_out_functions () = pp_get_formatter_out_functions (std ()) ()
let set_formatter_stag_functions x = pp_set_formatter_stag_functions (std ()) x
let get_formatter_stag_functions () = pp_get_formatter_stag_functions (std ()) ()
