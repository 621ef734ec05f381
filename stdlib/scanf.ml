(* A format is read conversion by conversion against a source with one character of lookahead. The values are gathered
   in a list, and only then given to the receiver, so that its exceptions are not taken for bad input. *)

exception Scan_failure of string

module Scanning = struct
  type file_name = string

  type in_channel = {
    name : string;
    channel : Stdlib.in_channel option;
    refill : bytes -> int; (* 0 at the end *)
    chunk : bytes;
    mutable position : int;
    mutable limit : int;
    mutable has_ended : bool;
    mutable characters : int;
    mutable lines : int;
    mutable tokens : int;
    mutable width : int; (* how many more characters the token may take *)
    token : Buffer.t;
  }

  type scanbuf = in_channel

  let make ?channel name chunk limit refill =
    {
      name;
      channel;
      refill;
      chunk;
      position = 0;
      limit;
      has_ended = false;
      characters = 0;
      lines = 0;
      tokens = 0;
      width = 0;
      token = Buffer.create 32;
    }

  let from_string text = make "unnamed character string" (Bytes.unsafe_of_string text) (String.length text) (fun _ -> 0)

  let from_function next =
    make "unnamed function" (Bytes.create 1) 0 (fun chunk ->
        match next () with c -> Bytes.set chunk 0 c; 1 | exception End_of_file -> 0)

  let over name channel ~at_end =
    make ~channel name (Bytes.create 1024) 0 (fun chunk ->
        let count = input channel chunk 0 (Bytes.length chunk) in
        if count = 0 then at_end channel;
        count)

  let from_channel channel = over "unnamed Stdlib input channel" channel ~at_end:ignore
  let stdin = over "-" Stdlib.stdin ~at_end:ignore
  let open_in path = if path = "-" then stdin else over path (Stdlib.open_in path) ~at_end:Stdlib.close_in
  let open_in_bin = open_in
  let from_file = open_in
  let from_file_bin = open_in
  let close_in source = Option.iter Stdlib.close_in source.channel
  let name_of_input source = source.name
  let beginning_of_input source = source.characters = 0

  let[@inline never] refill source =
    if not source.has_ended then begin
      let count = source.refill source.chunk in
      source.position <- 0;
      source.limit <- count;
      source.has_ended <- count = 0
    end;
    source.has_ended

  let end_of_input source = source.position >= source.limit && refill source
end

open Scanning

(* Characters *)

let bad parts = raise (Scan_failure (String.concat "" parts))
let show c = "'" ^ Char.escaped c ^ "'"
let peek source = if end_of_input source then raise End_of_file else Bytes.get source.chunk source.position

let advance source count =
  source.position <- source.position + count;
  source.characters <- source.characters + count;
  source.width <- source.width - count

let skip source =
  if peek source = '\n' then source.lines <- source.lines + 1;
  advance source 1

let keep source = Buffer.add_char source.token (peek source); skip source
let sees source holds = source.width > 0 && (not (end_of_input source)) && holds (peek source)
let keep_if source holds = sees source holds && (keep source; true)

(* Takes the characters a chunk at a time. *)
let[@inline] keep_while source holds =
  let may_go_on = ref true in
  while !may_go_on && source.width > 0 && not (end_of_input source) do
    let start = source.position in
    let stop = start + min source.width (source.limit - start) and i = ref start in
    while !i < stop && holds (Bytes.get source.chunk !i) do
      if Bytes.get source.chunk !i = '\n' then source.lines <- source.lines + 1;
      incr i
    done;
    Buffer.add_subbytes source.token source.chunk start (!i - start);
    advance source (!i - start);
    may_go_on := !i = stop
  done

let among letters c = String.contains letters c
let is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let expect source wanted =
  let found = peek source in
  if found = wanted then skip source else bad [ "looking for "; show wanted; ", found "; show found ]

let match_literal source = function
  | ' ' -> while (not (end_of_input source)) && is_blank (peek source) do skip source done
  | '\n' -> if peek source = '\r' then skip source; expect source '\n'
  | c -> expect source c

(* The next character of a token that cannot end here. *)
let required source what =
  let failed reason = bad [ "scanning of "; what; " failed: "; reason ] in
  if source.width <= 0 then failed "the specified length was too short for token"
  else if end_of_input source then failed "premature end of file occurred before end of token"
  else peek source

(* Numbers *)

let is_decimal c = c >= '0' && c <= '9'
let is_octal c = c >= '0' && c <= '7'
let is_hexadecimal c = is_decimal c || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')

let[@inline] more_digits source is_digit =
  while
    keep_while source is_digit;
    sees source (fun c -> c = '_')
  do
    skip source
  done

let[@inline] digits source is_digit description what =
  if source.width <= 0 then ignore (required source what);
  if not (is_digit (peek source)) then bad [ "character "; show (peek source); " is not a "; description; " digit" ];
  more_digits source is_digit

let decimal source = digits source is_decimal "decimal" "decimal digits"
let sign source = if peek source = '+' || peek source = '-' then keep source

let based source = function
  | 'x' | 'X' -> digits source is_hexadecimal "valid hexadecimal" "digits"
  | 'o' -> digits source is_octal "valid octal" "digits"
  | 'b' -> digits source (among "01") "valid binary" "digits"
  | _ -> decimal source

let scan_integer source = function
  | 'd' -> sign source; decimal source
  | 'i' ->
      sign source;
      if peek source <> '0' then decimal source
      else begin
        keep source;
        if sees source (among "xXob") then (let base = peek source in keep source; based source base)
        else more_digits source is_decimal
      end
  | base ->
      Buffer.add_char source.token '0';
      Buffer.add_char source.token base;
      based source base

(* The part after the integer's digits. Gives whether there was one. *)
let fraction_and_exponent source precision is_digit exponent_marks =
  let has_dot = keep_if source (among ".") in
  if has_dot && sees source is_digit then begin
    let beyond = max 0 (source.width - precision) in
    source.width <- source.width - beyond;
    more_digits source is_digit;
    source.width <- source.width + beyond
  end;
  let has_exponent = keep_if source (among exponent_marks) in
  if has_exponent then (sign source; decimal source);
  has_dot || has_exponent

let scan_float source precision letter =
  let malformed () = bad [ "no dot or exponent part found in float token" ] in
  let word text =
    String.iter (fun c -> if not (keep_if source (fun d -> Char.lowercase_ascii d = c)) then malformed ()) text
  in
  let hexadecimal () =
    more_digits source is_hexadecimal; ignore (fraction_and_exponent source precision is_hexadecimal "pP")
  in
  let decimal () = more_digits source is_decimal; fraction_and_exponent source precision is_decimal "eE" in
  sign source;
  match letter with
  | 'F' ->
      if keep_if source (among "0") && keep_if source (among "xX") then hexadecimal ()
      else if not (decimal ()) then malformed ()
  | 'h' | 'H' ->
      if sees source (among "nN") then word "nan"
      else if sees source (among "iI") then word "infinity"
      else (word "0x"; hexadecimal ())
  | _ -> ignore (decimal ())

(* Quoted characters and strings *)

let scan_escape source =
  let what = "a Char" in
  let illegal c = bad [ "illegal escape character "; show c ] in
  let take holds _ = match required source what with c when holds c -> skip source; c | c -> illegal c in
  let coded prefix text =
    match int_of_string (prefix ^ text) with
    | code when code < 256 -> Char.chr code
    | _ -> bad [ "bad character decimal encoding \\"; text ]
  in
  Buffer.add_char source.token
    (match required source what with
    | '0' .. '9' -> coded "" (String.init 3 (take is_decimal))
    | 'x' -> skip source; coded "0x" (String.init 2 (take is_hexadecimal))
    | _ -> (
        match take (among "\\'\"ntbr") () with 'n' -> '\n' | 't' -> '\t' | 'b' -> '\b' | 'r' -> '\r' | c -> c))

let scan_quoted_char source =
  expect source '\'';
  if required source "a Char" = '\\' then (skip source; scan_escape source) else keep source;
  ignore (required source "a Char");
  expect source '\''

let scan_quoted_string source =
  let next () = required source "a String" in
  expect source '"';
  while next () <> '"' do
    if next () <> '\\' then keep source
    else begin
      skip source;
      if next () = '\r' then (skip source; if next () <> '\n' then Buffer.add_char source.token '\r');
      if next () = '\n' then (skip source; while next () = ' ' do skip source done) else scan_escape source
    end
  done;
  skip source

let scan_bool source =
  (match peek source with
  | 't' -> source.width <- 4
  | 'f' -> source.width <- 5
  | c -> bad [ "the character "; show c; " cannot start a boolean" ]);
  keep_while source (fun c -> not (is_blank c))

(* Whether the set written in the format between two indices holds a character. *)
let rec is_listed format i stop c =
  if i >= stop then false
  else if format.[i] = '%' && i + 1 < stop && among "%@" format.[i + 1] then
    format.[i + 1] = c || is_listed format (i + 2) stop c
  else if i + 2 < stop && format.[i + 1] = '-' then
    (format.[i] <= c && c <= format.[i + 2]) || is_listed format (i + 3) stop c
  else format.[i] = c || is_listed format (i + 1) stop c

let is_in_set format start stop c =
  if format.[start] = '^' then not (is_listed format (start + 1) stop c) else is_listed format start stop c

(* Conversions *)

module Spec = Percaml_format

let token source =
  source.tokens <- source.tokens + 1;
  Buffer.contents source.token

(* The character after an at sign at [i], which ends a string, and where the format resumes. *)
let indication format i =
  if i + 1 >= String.length format || format.[i] <> '@' then (None, i)
  else if format.[i + 1] <> '%' then (Some format.[i + 1], i + 2)
  else if i + 2 < String.length format && format.[i + 2] = '%' then (Some '%', i + 3)
  else (None, i)

let checked_format text expected =
  let mismatch () =
    bad [ "bad input: format type mismatch between \""; text; "\" and \""; expected; "\"" ]
  in
  match Spec.signature text with
  | signature -> if signature = Spec.signature expected then text else mismatch ()
  | exception Failure reason -> bad [ "invalid format \""; String.escaped text; "\": "; reason ]

let scan_scalar source (spec : Spec.spec) =
  match spec.letter with
  | 'c' when spec.width = 0 -> Obj.repr (peek source)
  | 'c' -> keep source; Obj.repr (token source).[0]
  | 'C' -> source.width <- max_int; scan_quoted_char source; Obj.repr (token source).[0]
  | 'S' -> scan_quoted_string source; Obj.repr (token source)
  | 'b' | 'B' -> (
      scan_bool source;
      let text = token source in
      match bool_of_string_opt text with Some b -> Obj.repr b | None -> bad [ "invalid boolean '"; text; "'" ])
  | 'n' -> Obj.repr source.characters
  | 'l' -> Obj.repr source.lines
  | 'N' | 'L' -> Obj.repr source.tokens
  | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' ->
      scan_float source (if spec.precision < 0 then max_int else spec.precision) spec.letter;
      Obj.repr (float_of_string (token source))
  | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> (
      scan_integer source spec.letter;
      match spec.size with
      | 'l' -> Obj.repr (Int32.of_string (token source))
      | 'L' -> Obj.repr (Int64.of_string (token source))
      | 'n' -> Obj.repr (Nativeint.of_string (token source))
      | _ -> Obj.repr (int_of_string (token source)))
  | letter -> invalid_arg ("scanf: bad conversion \"%" ^ String.make 1 letter ^ "\"")

let scan_text source format (spec : Spec.spec) =
  let stop = Spec.spec_end format spec in
  let ending, next = indication format stop in
  (match (spec.letter, ending) with
  | 's', None -> keep_while source (fun c -> not (is_blank c))
  | 's', Some last -> keep_while source (fun c -> c <> last); if sees source (fun _ -> true) then skip source
  | _, None -> keep_while source (is_in_set format spec.next (stop - 1))
  | _, Some last ->
      keep_while source (fun c -> c <> last && is_in_set format spec.next (stop - 1) c);
      if not (end_of_input source) then expect source last);
  next

(* Gives the values read, last first. *)
let rec scan source format i readers values =
  if i >= String.length format then values
  else if format.[i] <> '%' then (match_literal source format.[i]; scan source format (i + 1) readers values)
  else
    let spec = Spec.parse format i in
    let with_value value = if spec.flags land Spec.skip_flag <> 0 then values else value :: values in
    if spec.width < Spec.absent || spec.precision < Spec.absent then invalid_arg "scanf: bad conversion \"%*\"";
    source.width <- (if spec.width = Spec.absent then max_int else spec.width);
    Buffer.clear source.token;
    match (spec.letter, readers) with
    | ',', _ -> scan source format spec.next readers values
    | ('%' | '@'), _ -> expect source spec.letter; scan source format spec.next readers values
    | '!', _ ->
        if end_of_input source then scan source format spec.next readers values else bad [ "end of input not found" ]
    | 'r', read :: readers -> scan source format spec.next readers (with_value (read source))
    | ('s' | '['), _ ->
        let next = scan_text source format spec in
        scan source format next readers (with_value (Obj.repr (token source)))
    | ('{' | '('), _ ->
        scan_quoted_string source;
        let inner = checked_format (token source) (Spec.group format spec) in
        let rest = Spec.rest_from format (Spec.spec_end format spec) in
        scan source (if spec.letter = '(' then inner ^ "%," ^ rest else rest) 0 readers (with_value (Obj.repr inner))
    | _ -> scan source format spec.next readers (with_value (scan_scalar source spec))

(* Takes an argument for each [%r] from [i] on. *)
let rec with_readers format i readers (finish : (scanbuf -> Obj.t) list -> Obj.t) =
  match Spec.next_spec format i with
  | None -> finish (List.rev readers)
  | Some { letter = 'r'; next; _ } -> Obj.repr (fun read -> with_readers format next (read :: readers) finish)
  | Some { letter = '('; next; _ } -> with_readers format next readers finish
  | Some spec -> with_readers format (Spec.spec_end format spec) readers finish

let rec give receiver =
  function [] -> receiver | last :: earlier -> (Obj.obj (give receiver earlier) : Obj.t -> Obj.t) last

let run source format ~(succeed : 'result -> 'answer) ~(fail : scanbuf -> exn -> 'answer) =
  let format = string_of_format format in
  let receive readers receiver =
    match scan source format 0 readers [] with
    | values -> succeed (Obj.obj (give receiver values))
    | exception ((Scan_failure _ | Failure _ | End_of_file) as failure) -> fail source failure
    | exception Invalid_argument reason -> invalid_arg (reason ^ " in format \"" ^ String.escaped format ^ "\"")
  in
  if String.contains format 'r' then Obj.obj (with_readers format 0 [] (fun readers -> Obj.repr (receive readers)))
  else Obj.magic (fun receiver -> receive [] receiver)

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

let report source = function
  | Scan_failure reason | Failure reason ->
      bad [ "scanf: bad input at char number "; string_of_int source.characters; ": "; reason ]
  | failure -> raise failure

let kscanf source fail format = run source format ~succeed:Fun.id ~fail
let bscanf source format = kscanf source report format
let bscanf_opt source format = run source format ~succeed:Option.some ~fail:(fun _ _ -> None)
let ksscanf text fail format = kscanf (from_string text) fail format
let sscanf text format = bscanf (from_string text) format
let sscanf_opt text format = bscanf_opt (from_string text) format
let scanf format = bscanf stdin format
let scanf_opt format = bscanf_opt stdin format

let format_from_string text (expected : ('a, 'b, 'c, 'd, 'e, 'f) format6) : ('a, 'b, 'c, 'd, 'e, 'f) format6 =
  Obj.magic (checked_format text (string_of_format expected))

let bscanf_format source expected receiver =
  source.width <- max_int;
  Buffer.clear source.token;
  scan_quoted_string source;
  receiver (format_from_string (token source) expected)

let sscanf_format text expected receiver = bscanf_format (from_string text) expected receiver
let unescaped text = (sscanf ("\"" ^ text ^ "\"") "%S%!" : (string -> string) -> string) Fun.id
