(* A format is at run time just its string, which the type checker has validated; so nothing here checks it again, and
   arguments are taken at the types that the conversions promise. *)

type any

external magic : 'a -> 'b = "%identity"
external length : string -> int = "%string_length"
external at : string -> int -> char = "%string_unsafe_get"
external sub : string -> int -> int -> string = "pc_string_sub" [@@noalloc] [@@percaml.fresh]
external search : string -> int -> char -> int = "pc_string_search" [@@noalloc] [@@percaml.reads]

(* Converters *)

type 'a converter = char -> int -> int -> int -> 'a -> string

external convert_int : char -> int -> int -> int -> int -> string = "pc_format_int"
[@@noalloc] [@@percaml.fresh]

external convert_int32 : char -> int -> int -> int -> int32 -> string = "pc_format_int32"
[@@noalloc] [@@percaml.fresh]

external convert_int64 : char -> int -> int -> int -> int64 -> string = "pc_format_int64"
[@@noalloc] [@@percaml.fresh]

external convert_nativeint : char -> int -> int -> int -> nativeint -> string = "pc_format_int64"
[@@noalloc] [@@percaml.fresh]

external convert_float : char -> int -> int -> int -> float -> string = "pc_format_float"
[@@noalloc] [@@percaml.fresh]

external convert_string : char -> int -> int -> int -> string -> string = "pc_format_string"
[@@noalloc] [@@percaml.fresh]

external convert_char : char -> int -> int -> int -> char -> string = "pc_format_char"
[@@noalloc] [@@percaml.fresh]

let convert_bool _ flags width precision b = convert_string 's' flags width precision (string_of_bool b)

(* Parsing *)

type spec = { letter : char; size : char; flags : int; width : int; precision : int; next : int }

let absent = -1
let star = -2
let skip_flag = 32
let flag_of = function '-' -> 1 | '0' -> 2 | '+' -> 4 | ' ' -> 8 | '#' -> 16 | '_' -> skip_flag | _ -> 0
let is_integer = function 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> true | _ -> false
let is_word = function 's' | 'S' | 'b' | 'B' -> true | _ -> false

(* Strings end with a NUL, so looking one byte past the last is harmless. *)
let parse format percent =
  let i = ref (percent + 1) and flags = ref 0 and width = ref absent and precision = ref absent in
  while flag_of (at format !i) <> 0 do
    flags := !flags lor flag_of (at format !i);
    incr i
  done;
  let finished = ref false in
  while not !finished do
    (match at format !i with
    | '0' .. '9' as digit ->
        let digit = int_of_char digit - 48 in
        if !precision = absent then width := (10 * max 0 !width) + digit else precision := (10 * !precision) + digit
    | '*' -> if !precision = absent then width := star else precision := star
    | '.' -> precision := 0
    | '-' -> flags := !flags lor 1
    | '+' -> ()
    | _ -> finished := true);
    if not !finished then incr i
  done;
  let size =
    match at format !i with
    | ('l' | 'L' | 'n') as size when is_integer (at format (!i + 1)) -> incr i; size
    | _ -> ' '
  in
  let letter = at format !i in
  (* A zero with no digits after it is the width. *)
  if !flags land 2 <> 0 && !width = absent then width := 0;
  (* On a string or a boolean, OCaml takes a precision that stands alone for a width, and else ignores it. *)
  if is_word letter then begin
    if !width = absent then width := !precision;
    precision := absent
  end;
  { letter; size; flags = !flags; width = !width; precision = !precision; next = !i + 1 }

let set_end format start =
  let first = if at format start = '^' then start + 1 else start in
  match if first < length format then search format (first + 1) ']' else -1 with
  | -1 -> failwith "unterminated character set"
  | last -> last + 1

(* The next conversion from [i] on, or [None] at the end. *)
let next_spec format i =
  match if i > length format then -1 else search format i '%' with -1 -> None | percent -> Some (parse format percent)

let rec spec_end format spec =
  match spec.letter with '[' -> set_end format spec.next | '{' | '(' -> group_end format spec.next | _ -> spec.next

and group_end format i =
  match next_spec format i with
  | None -> failwith "unterminated sub-format"
  | Some { letter = '}' | ')'; next; _ } -> next
  | Some spec -> group_end format (spec_end format spec)

let group format spec = sub format spec.next (spec_end format spec - 2 - spec.next)
let rest_from format i = sub format i (length format - i)

let rec signature format =
  let rec from i =
    match next_spec format i with
    | None -> ""
    | Some spec ->
        let number n = if n = star then "%i" else "" in
        let own =
          match spec.letter with
          | '!' | '%' | '@' | ',' -> ""
          | 'r' when spec.flags land skip_flag <> 0 -> "%_r"
          | '(' when spec.flags land skip_flag <> 0 -> signature (group format spec)
          | _ when spec.flags land skip_flag <> 0 -> ""
          | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' | 'l' | 'L' | 'n' | 'N' -> (
              match spec.size with 'l' -> "%li" | 'L' -> "%Li" | 'n' -> "%ni" | _ -> "%i")
          | 's' | 'S' | '[' -> "%s"
          | 'c' | 'C' -> "%c"
          | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' -> "%f"
          | 'b' | 'B' -> "%B"
          | 'a' -> "%a"
          | 't' -> "%t"
          | 'r' -> "%r"
          | '{' -> "%{" ^ signature (group format spec) ^ "%}"
          | '(' -> "%(" ^ signature (group format spec) ^ "%)"
          | _ -> failwith "invalid conversion"
        in
        number spec.width ^ number spec.precision ^ own ^ from (spec_end format spec)
  in
  from 0

(* Collecting arguments *)

type piece = Literal of string * int * int | Text of string | Value of spec * any | Printer of (any -> any) | Flush

let text_of { letter; size; flags; width; precision; _ } (value : any) =
  let width = max 0 width in
  match letter with
  | 's' | 'S' -> convert_string letter flags width precision (magic value)
  | 'c' | 'C' -> convert_char letter flags width precision (magic value)
  | 'b' | 'B' -> convert_bool letter flags width precision (magic value)
  | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' -> convert_float letter flags width precision (magic value)
  | 'l' | 'L' | 'n' | 'N' -> convert_int 'u' 0 0 absent (magic value)
  | _ -> (
      match size with
      | 'l' -> convert_int32 letter flags width precision (magic value)
      | 'L' -> convert_int64 letter flags width precision (magic value)
      | 'n' -> convert_nativeint letter flags width precision (magic value)
      | _ -> convert_int letter flags width precision (magic value))

let rec reverse_onto pieces result = match pieces with [] -> result | p :: rest -> reverse_onto rest (p :: result)

(* [pieces] is in reverse and never changed, so a partial application can be used many times. *)
let rec scan (finish : piece list -> any) format start pieces : any =
  let percent = search format start '%' in
  let stop = if percent < 0 then length format else percent in
  let pieces = if stop > start then Literal (format, start, stop) :: pieces else pieces in
  if percent < 0 then finish (reverse_onto pieces []) else take finish format (parse format percent) pieces

and take finish format spec pieces : any =
  if spec.width = star then
    magic (fun width ->
        let flags = if width < 0 then spec.flags lor 1 else spec.flags in
        take finish format { spec with flags; width = abs width } pieces)
  else if spec.precision = star then
    magic (fun precision ->
        let precision = if precision < 0 && (spec.letter = 'h' || spec.letter = 'H') then absent else abs precision in
        take finish format { spec with precision } pieces)
  else
    let next = spec.next in
    match spec.letter with
    | ',' -> scan finish format next pieces
    | '!' -> scan finish format next (Flush :: pieces)
    | '%' -> scan finish format next (Text "%" :: pieces)
    | '@' -> scan finish format next (Text "@" :: pieces)
    | 't' -> magic (fun print -> scan finish format next (Printer print :: pieces))
    | 'a' -> magic (fun print (x : any) -> scan finish format next (Printer (fun out -> print out x) :: pieces))
    | '{' ->
        let text = Text (signature (group format spec)) in
        magic (fun (_ : any) -> scan finish format (spec_end format spec) (text :: pieces))
    | '(' -> magic (fun inner -> scan finish (inner ^ "%," ^ rest_from format (spec_end format spec)) 0 pieces)
    | '[' -> invalid_arg "Printf: bad conversion %["
    | _ when spec.flags land skip_flag <> 0 -> invalid_arg "Printf: bad conversion %_"
    | _ -> magic (fun value -> scan finish format next (Value (spec, value) :: pieces))

let collect (finish : piece list -> 'result) (format : ('a, _, _, _, _, 'result) format6) : 'a =
  magic (scan (magic finish) (string_of_format format) 0 [])

let call (printer : any -> any) out = magic (printer (magic out))
