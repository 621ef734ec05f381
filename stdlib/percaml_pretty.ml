(* The engine under [Format]: Oppen's algorithm, with the decisions that OCaml makes.

   Tokens wait in a queue until their size is known, or until more is waiting than fits on the line. A box's size is
   the length of its contents; a break's is the distance to the next break of its box. [scanned] and [printed] count
   the characters that have entered and left the queue, so a size is the difference of two readings of [scanned]: an
   unsized item holds the first one, negated, and sits on the stack [unsized] until the second. *)

type stag = ..
type stag += String_tag of string
type box_kind = Horizontal | Vertical | All_or_none | Packed | Structural

(* Text before the break, its spaces (or its extra indentation), and text after it. *)
type break_text = string * int * string

type token =
  | Text of string
  | Break of break_text * break_text (* if it stays on the line, and if it splits it *)
  | Open_box of box_kind * int
  | Close_box
  | Newline
  | If_newline
  | Open_table
  | Close_table
  | Set_tab
  | Tab of int * int
  | Open_mark of stag
  | Close_mark

type item = { token : token; length : int; mutable size : int }
type unsized = Bottom | Unsized of item * int * unsized (* with [scanned] just after the item *)
type box = { kind : box_kind; width : int }

(* The default ways to print blanks write through this cell. They do not hold the formatter, which would be a cycle. *)
type writer = (string -> int -> int -> unit) ref

type formatter = {
  write : writer;
  mutable flush : unit -> unit;
  mutable newline : unit -> unit;
  mutable spaces : int -> unit;
  mutable indent : int -> unit;
  mutable mark_open : stag -> string;
  mutable mark_close : stag -> string;
  mutable print_open : stag -> unit;
  mutable print_close : stag -> unit;
  mutable marks_tags : bool;
  mutable prints_tags : bool;
  mutable margin : int;
  mutable max_indent : int;
  mutable min_space_left : int;
  mutable max_boxes : int;
  mutable ellipsis : string;
  (* The side where tokens enter *)
  queue : item Queue.t;
  mutable scanned : int;
  mutable unsized : unsized;
  mutable depth : int;
  mutable tags : stag list;
  (* The side where they leave *)
  mutable printed : int;
  mutable space_left : int;
  mutable line_indent : int;
  mutable is_line_fresh : bool;
  mutable boxes : box list;
  mutable tables : int list list; (* the sorted tab stops of each open table *)
  mutable marks : stag list;
}

let infinity = 1_000_000_010
let tail = function [] -> [] | _ :: rest -> rest

(* Printing *)

let write out text = !(out.write) text 0 (String.length text)
let column out = out.margin - out.space_left

let[@inline never] print_text out size text =
  out.space_left <- out.space_left - size;
  write out text;
  out.is_line_fresh <- false

let print_affix out text = if text <> "" then print_text out (String.length text) text

let[@inline never] stay out (before, spaces, after) =
  print_affix out before;
  out.space_left <- out.space_left - spaces;
  out.spaces spaces;
  print_affix out after

let[@inline never] split out width (before, offset, after) =
  print_affix out before;
  out.newline ();
  out.is_line_fresh <- true;
  out.line_indent <- min out.max_indent (out.margin - width + offset);
  out.space_left <- out.margin - out.line_indent;
  out.indent out.line_indent;
  print_affix out after

let bare = ("", 0, "")

let must_split out box size (before, offset, _) =
  let overflows = size + String.length before > out.space_left in
  match box.kind with
  | Horizontal -> false
  | Vertical | All_or_none -> true
  | Packed -> overflows
  | Structural -> (not out.is_line_fresh) && (overflows || out.line_indent > out.margin - box.width + offset)

(* A box that would start past [max_indent] moves to a new line. One that fits on its line never splits. *)
let print_box out size kind offset =
  (if column out > out.max_indent then
     match out.boxes with
     | [] -> out.newline ()
     | outer :: _ -> if outer.width > out.space_left && outer.kind <> Horizontal then split out outer.width bare);
  let kind = if kind = Vertical || size > out.space_left then kind else Horizontal in
  out.boxes <- { kind; width = out.space_left - offset } :: out.boxes

let[@inline never] print_tab out stops spaces offset =
  let here = column out in
  match (List.find_opt (fun stop -> stop >= here) stops, stops) with
  | Some stop, _ -> stay out ("", stop - here + spaces, "")
  | None, [] -> stay out ("", spaces, "")
  | None, first :: _ -> split out out.margin ("", first + offset, "")

let skip_next out =
  if not (Queue.is_empty out.queue) then begin
    let item = Queue.take out.queue in
    out.printed <- out.printed - item.length;
    out.space_left <- out.space_left + item.size
  end

let print_token out size = function
  | Text text -> print_text out size text
  | Break (fits, breaks) -> (
      match out.boxes with
      | [] -> ()
      | box :: _ -> if must_split out box size breaks then split out box.width breaks else stay out fits)
  | Open_box (kind, offset) -> print_box out size kind offset
  | Close_box -> out.boxes <- tail out.boxes
  | Newline -> ( match out.boxes with [] -> out.newline () | box :: _ -> split out box.width bare)
  | If_newline -> if column out <> out.line_indent then skip_next out
  | Open_table -> out.tables <- [] :: out.tables
  | Close_table -> out.tables <- tail out.tables
  | Set_tab -> (
      match out.tables with
      | [] -> ()
      | stops :: outer -> out.tables <- List.merge Int.compare stops [ column out ] :: outer)
  | Tab (spaces, offset) -> ( match out.tables with [] -> () | stops :: _ -> print_tab out stops spaces offset)
  | Open_mark tag ->
      write out (out.mark_open tag);
      out.marks <- tag :: out.marks
  | Close_mark -> (
      match out.marks with
      | [] -> ()
      | tag :: outer ->
          out.marks <- outer;
          write out (out.mark_close tag))

let is_ready out item = item.size >= 0 || out.scanned - out.printed >= out.space_left

let[@inline never] advance out =
  while (not (Queue.is_empty out.queue)) && is_ready out (Queue.peek out.queue) do
    let item = Queue.take out.queue in
    print_token out (if item.size >= 0 then item.size else infinity) item.token;
    out.printed <- out.printed + item.length
  done

(* Scanning *)

let[@inline never] enqueue out item =
  out.scanned <- out.scanned + item.length;
  Queue.add item out.queue

let enqueue_sized out size token = enqueue out { token; length = size; size }
let is_visible out = out.depth < out.max_boxes

let[@inline never] add out size token =
  if is_visible out then begin
    enqueue_sized out size token;
    advance out
  end

(* Gives the newest unsized item its size, if it is of the wanted sort and has not been printed meanwhile. *)
let[@inline never] settle out ~box =
  match out.unsized with
  | Bottom -> ()
  | Unsized (_, position, _) when position < out.printed -> out.unsized <- Bottom
  | Unsized (item, _, older) ->
      if box = (match item.token with Open_box _ -> true | _ -> false) then begin
        item.size <- item.size + out.scanned;
        out.unsized <- older
      end

let add_unsized out length token ~ends_break =
  let item = { token; length; size = -out.scanned } in
  enqueue out item;
  if ends_break then settle out ~box:false;
  out.unsized <- Unsized (item, out.scanned, out.unsized)

let[@inline never] add_break out length token = if is_visible out then add_unsized out length token ~ends_break:true

let[@inline never] open_box out kind offset =
  out.depth <- out.depth + 1;
  if is_visible out then add_unsized out 0 (Open_box (kind, offset)) ~ends_break:false
  else if out.depth = out.max_boxes then begin
    enqueue_sized out (String.length out.ellipsis) (Text out.ellipsis);
    advance out
  end

let[@inline never] close_box out =
  if out.depth > 1 then begin
    if is_visible out then begin
      enqueue_sized out 0 Close_box;
      settle out ~box:false;
      settle out ~box:true
    end;
    out.depth <- out.depth - 1
  end

let open_table out =
  out.depth <- out.depth + 1;
  add out 0 Open_table

let close_table out =
  if out.depth > 1 && is_visible out then begin
    add out 0 Close_table;
    out.depth <- out.depth - 1
  end

let[@inline never] open_tag out tag =
  if out.prints_tags then begin
    out.tags <- tag :: out.tags;
    out.print_open tag
  end;
  if out.marks_tags then enqueue_sized out 0 (Open_mark tag)

let[@inline never] close_tag out =
  if out.marks_tags then enqueue_sized out 0 Close_mark;
  match out.tags with
  | tag :: outer when out.prints_tags ->
      out.tags <- outer;
      out.print_close tag
  | _ -> ()

(* Discards whatever waits, and opens the outermost box. *)
let[@inline never] reset out =
  Queue.clear out.queue;
  out.scanned <- 1;
  out.unsized <- Bottom;
  out.depth <- 0;
  out.tags <- [];
  out.printed <- 1;
  out.space_left <- out.margin;
  out.line_indent <- 0;
  out.boxes <- [];
  out.tables <- [];
  out.marks <- [];
  open_box out Packed 0

let[@inline never] drain out ~newline =
  List.iter (fun _ -> close_tag out) out.tags;
  while out.depth > 1 do
    close_box out
  done;
  out.scanned <- infinity;
  advance out;
  if newline then out.newline ();
  reset out

(* Making a formatter *)

let blanks = String.make 80 ' '

let rec write_blanks (write : writer) count =
  if count > 0 then begin
    !write blanks 0 (min count (String.length blanks));
    write_blanks write (count - String.length blanks)
  end

let use_default_blanks out =
  let write = out.write in
  out.newline <- (fun () -> !write "\n" 0 1);
  out.spaces <- write_blanks write;
  out.indent <- out.spaces

let default_mark opening = function String_tag name -> opening ^ name ^ ">" | _ -> ""

let[@inline never] make write flush =
  let out =
    {
      write = ref write;
      flush;
      newline = ignore;
      spaces = ignore;
      indent = ignore;
      mark_open = (fun tag -> default_mark "<" tag);
      mark_close = (fun tag -> default_mark "</" tag);
      print_open = ignore;
      print_close = ignore;
      marks_tags = false;
      prints_tags = false;
      margin = 78;
      max_indent = 68;
      min_space_left = 10;
      max_boxes = max_int;
      ellipsis = ".";
      queue = Queue.create ();
      scanned = 0;
      unsized = Bottom;
      depth = 0;
      tags = [];
      printed = 0;
      space_left = 0;
      line_indent = 0;
      is_line_fresh = true;
      boxes = [];
      tables = [];
      marks = [];
    }
  in
  use_default_blanks out;
  reset out;
  out
