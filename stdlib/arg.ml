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
type anon_fun = string -> unit

exception Help of string
exception Bad of string

(* These end the parse, and become [Help] and [Bad] once the usage has been added. *)
exception Wants_help
exception Mistake of string

let mistake parts = raise (Mistake (String.concat "" parts))
let find key options = List.find_map (fun (name, spec, _) -> if name = key then Some spec else None) options

let with_help options =
  let help key = (key, Unit (fun () -> raise Wants_help), " Display this list of options") in
  options @ List.map help (List.filter (fun key -> Option.is_none (find key options)) [ "-help"; "--help" ])

let list_symbols opening separator closing = function
  | [] -> "<none>"
  | symbols -> opening ^ String.concat separator symbols ^ closing

let usage_string options message =
  let line (key, spec, doc) =
    let choices = match spec with Symbol (symbols, _) -> list_symbols "{" "|" "}" symbols | _ -> "" in
    if doc = "" then "" else String.concat "" [ "  "; key; " "; choices; doc; "\n" ]
  in
  String.concat "" (message :: "\n" :: List.map line (with_help options))

let usage options message = prerr_string (usage_string options message)

(* Parsing. [position] is the index of the word being handled, and callbacks may read and move it. *)

type parser = { position : int ref; words : string array ref; may_expand : bool }

let words_left parser = Array.length !(parser.words) - !(parser.position) - 1
let next_word parser = !(parser.words).(!(parser.position) + 1)

(* [attached] is the text after an equals sign in [word], which then stands for the following word. *)
let rec perform parser word attached spec =
  let wrong argument expected = mistake [ "wrong argument '"; argument; "'; option '"; word; "' expects "; expected ] in
  let no_argument () = Option.iter (fun argument -> wrong argument "no argument") attached in
  let with_argument convert expected use =
    let argument =
      match attached with
      | Some argument -> argument
      | None -> if words_left parser > 0 then next_word parser else mistake [ "option '"; word; "' needs an argument" ]
    in
    (match convert argument with Some value -> use value | None -> wrong argument expected);
    if attached = None then incr parser.position
  in
  match spec with
  | Unit f -> no_argument (); f ()
  | Set flag -> no_argument (); flag := true
  | Clear flag -> no_argument (); flag := false
  | Bool f -> with_argument bool_of_string_opt "a boolean" f
  | String f -> with_argument Option.some "" f
  | Set_string cell -> with_argument Option.some "" (( := ) cell)
  | Int f -> with_argument int_of_string_opt "an integer" f
  | Set_int cell -> with_argument int_of_string_opt "an integer" (( := ) cell)
  | Float f -> with_argument float_of_string_opt "a float" f
  | Set_float cell -> with_argument float_of_string_opt "a float" (( := ) cell)
  | Symbol (symbols, f) ->
      with_argument (fun text -> List.find_opt (( = ) text) symbols) ("one of: " ^ list_symbols "" " " "" symbols) f
  | Tuple specs -> no_argument (); List.iter (perform parser word attached) specs
  | Rest f ->
      no_argument ();
      while words_left parser > 0 do
        f (next_word parser);
        incr parser.position
      done
  | Rest_all f ->
      no_argument ();
      let rest = Array.sub !(parser.words) (!(parser.position) + 1) (words_left parser) in
      parser.position := !(parser.position) + Array.length rest;
      f (Array.to_list rest)
  | Expand f ->
      if not parser.may_expand then invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic";
      let added = ref [||] in
      with_argument Option.some "" (fun argument -> added := f argument);
      let words = !(parser.words) and cut = !(parser.position) + 1 in
      parser.words := Array.concat [ Array.sub words 0 cut; !added; Array.sub words cut (words_left parser) ]

let handle_option parser options word =
  let key, attached =
    match String.index_opt word '=' with
    | Some i when Option.is_none (find word options) ->
        (String.sub word 0 i, Some (String.sub word (i + 1) (String.length word - i - 1)))
    | _ -> (word, None)
  in
  match find key options with
  | Some spec -> perform parser word attached spec
  | None -> if word = "-help" || word = "--help" then raise Wants_help else mistake [ "unknown option '"; word; "'" ]

let run parser options anonymous message =
  let program = if words_left parser >= 0 then !(parser.words).(!(parser.position)) else "(?)" in
  incr parser.position;
  try
    while words_left parser >= 0 do
      let word = !(parser.words).(!(parser.position)) in
      if String.starts_with ~prefix:"-" word then handle_option parser !options word else anonymous word;
      incr parser.position
    done
  with
  | Wants_help -> raise (Help (usage_string !options message))
  | Mistake problem | Bad problem -> raise (Bad (program ^ ": " ^ problem ^ ".\n" ^ usage_string !options message))

let current = ref 0

let parse_and_expand_argv_dynamic position words options anonymous message =
  run { position; words; may_expand = true } options anonymous message

let parse_argv_dynamic ?(current = current) words options anonymous message =
  run { position = current; words = ref words; may_expand = false } options anonymous message

let parse_argv ?current words options anonymous message =
  parse_argv_dynamic ?current words (ref options) anonymous message
let or_exit parse = try parse () with Bad text -> prerr_string text; exit 2 | Help text -> print_string text; exit 0
let parse_dynamic options anonymous message = or_exit (fun () -> parse_argv_dynamic Sys.argv options anonymous message)
let parse options anonymous message = parse_dynamic (ref options) anonymous message

let parse_expand options anonymous message =
  or_exit (fun () -> parse_and_expand_argv_dynamic (ref !current) (ref Sys.argv) (ref options) anonymous message)

(* Aligning. A doc's first word names the argument, and ends at its first tab, or else at its first space. *)

let split_doc doc =
  let length = String.length doc in
  let rec skip_spaces i = if i < length && doc.[i] = ' ' then skip_spaces (i + 1) else i in
  let doc, cut =
    match (String.index_opt doc '\t', String.index_opt doc ' ') with
    | Some tab, _ -> (String.mapi (fun i c -> if i = tab then ' ' else c) doc, skip_spaces (tab + 1))
    | None, Some space -> (doc, skip_spaces space)
    | None, None -> (doc, length)
  in
  (String.sub doc 0 cut, String.sub doc cut (length - cut))

let align ?(limit = max_int) options =
  let options = with_help options in
  let width (key, spec, doc) =
    String.length key + match spec with Symbol _ -> 0 | _ -> String.length (fst (split_doc doc))
  in
  let column = min limit (List.fold_left (fun widest option -> max widest (width option)) 0 options) in
  let spaces count = String.make (max 0 count) ' ' in
  let pad ((key, spec, doc) as option) =
    let name, text = split_doc doc in
    match spec with
    | _ when doc = "" -> option
    | Symbol _ -> (key, spec, "\n   " ^ spaces (column - String.length name) ^ name ^ text)
    | _ -> (key, spec, name ^ spaces (column - width option) ^ text)
  in
  List.map pad options

(* Files of arguments *)

let read_words terminator path =
  let text = In_channel.with_open_bin path In_channel.input_all in
  let words = Array.of_list (String.split_on_char terminator text) in
  let last = Array.length words - 1 in
  if words.(last) = "" then Array.sub words 0 last else words

let write_words terminator path words =
  let channel = open_out_bin path in
  Array.iter (fun word -> output_string channel word; output_char channel terminator) words;
  close_out channel

let without_return word =
  if String.ends_with ~suffix:"\r" word then String.sub word 0 (String.length word - 1) else word
let read_arg path = Array.map without_return (read_words '\n' path)
let read_arg0 path = read_words '\000' path
let write_arg path words = write_words '\n' path words
let write_arg0 path words = write_words '\000' path words
