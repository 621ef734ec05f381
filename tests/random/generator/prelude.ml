(* The definitions that a program relies on. It gets only those that it mentions. *)

open Code

type definition = { defines : string list; text : string }

let helper name text = { defines = [ name ]; text = "let " ^ name ^ " " ^ text }

let fixed =
  [ helper "opaque" "x = Sys.opaque_identity x";
    (* Sharing can make a small value exponentially long in print. *)
    helper "said" "= ref 0";
    helper "say" "s = incr said; if !said mod 400 = 0 then raise Exit; print_string s; print_char ' '";
    helper "show_unit" "() = say \"()\"";
    helper "show_int" "n = say (string_of_int n)";
    helper "show_bool" "b = say (string_of_bool b)";
    helper "show_char" "c = show_int (Char.code c)";
    helper "show_int64" "n = say (Int64.to_string n)";
    helper "show_float" "(x : float) = if x <> x then say \"nan\" else show_int64 (Int64.bits_of_float x)";
    helper "show_string" "s = say (\"<\" ^ s ^ \">\")";
    helper "show_list" "show xs = say \"[\"; List.iter show xs; say \"]\"";
    helper "show_array" "show xs = say \"[|\"; Array.iter show xs; say \"|]\"";
    helper "show_option" "show = function None -> say \"None\" | Some x -> say \"Some\"; show x";
    helper "show_ref" "show r = show !r";
    helper "show_lazy" "show l = show (Lazy.force l)";
    helper "dice" "= ref 1";
    helper "roll" "n = dice := (!dice * 1103515245 + 12345) land 0x3fffffff; (!dice lsr 12) mod n";
    helper "watched" "= ref ([] : (unit -> unit) list)";
    helper "watch" "show x = if roll 6 = 0 then watched := (fun () -> show x) :: !watched; x";
    helper "make_unit" "() = ()";
    helper "make_int" "() = roll 8";
    helper "make_bool" "() = roll 2 = 0";
    helper "make_char" "() = Char.chr (97 + roll 4)";
    helper "make_float" "() = float_of_int (roll 4) *. if roll 3 = 0 then 1e200 else 0.5";
    helper "make_int64" "() = Int64.of_int (roll 4)";
    helper "make_string" "() = string_of_int (roll 3 * 6 + 1) ^ if roll 3 = 0 then \"\" else \"b\"";
    helper "make_list" "show make = let rec go n = if n = 0 then [] else \
                        let x = make () in watch (show_list show) (x :: go (n - 1)) in go (roll 5)";
    helper "trace" "n x = show_int n; x";
    helper "cut" "s = if String.length s > 12 then String.sub s 3 8 else s";
    helper "round" "x = if x > -1e9 && x < 1e9 then int_of_float x else 0";
    helper "get" "a i default = if Array.length a = 0 then default else a.((i land 7) mod Array.length a)";
    helper "set" "a i x = if Array.length a > 0 then a.((i land 7) mod Array.length a) <- x";
    helper "in_cycle"
      "f x = if Sys.getenv_opt \"NO_CYCLES\" = Some \"1\" then f x else let self = ref (fun _ -> x) in \
       self := (fun n -> if n = 0 then f x else !self (n - 1)); !self 2";
    helper "in_ring"
      "f x = if Sys.getenv_opt \"NO_CYCLES\" = Some \"1\" then f x else let rec ring = x :: x :: ring in \
       f (List.nth ring 3)";
    helper "collected" "x = Gc.minor (); x";
    helper "twice" "f x = f (f x)";
    helper "compose" "f g = let h x = g (f x) in h";
    helper "finally" "last f = match f () with x -> last (); x | exception e -> last (); raise e";
    { defines = [ "term"; "Lit"; "Both"; "First"; "Choose"; "Map"; "Sum"; "eval" ];
      text =
        {|type _ term =
  | Lit : 'a -> 'a term
  | Sum : float term * float term -> float term
  | Both : 'a term * 'b term -> ('a * 'b) term
  | First : ('a * 'b) term -> 'a term
  | Choose : bool term * 'a term * 'a term -> 'a term
  | Map : ('a -> 'b) * 'a term -> 'b term
let rec eval : type a. a term -> a = function
  | Lit x -> x
  | Sum (a, b) -> eval a +. eval b
  | Both (a, b) -> (eval a, eval b)
  | First p -> fst (eval p)
  | Choose (c, a, b) -> if eval c then eval a else eval b
  | Map (f, a) -> f (eval a)|} };
    helper "show_term" "show t = show (eval t)" ]

let rec printer (t : Types.t) =
  match t with
  | Base name | Named name -> Text ("show_" ^ name)
  | Applied (name, content) -> format "(show_$ $)" [ Text (if name = "Lazy.t" then "lazy" else name); printer content ]
  | Tuple _ -> format "(function $)" (List.map printing_case (Types.constructors t))
  | Arrow (argument, result) -> format "(fun f -> $ (f $))" [ printer result; simplest argument ]
  | Abstract _ | Unknown _ -> Text "ignore"

and printing_case (constructor : Types.constructor) =
  let names = List.mapi (fun i _ -> Text ("p" ^ string_of_int i)) constructor.fields in
  let print (field : Types.field) name = format "; $ $" [ printer field.content; name ] in
  format "| $ -> say \"$\"$"
    [ construct constructor names; Text constructor.name; Sequence (List.map2 print constructor.fields names) ]

(* Makes data as the program runs, so that a few lines call a function on many shapes. Some of the blocks inside are
   watched: they are shared, and are printed afterwards. A variable [depth] bounds the recursion. *)
let rec maker (t : Types.t) =
  let watched code = format "(watch $ $)" [ printer t; code ] in
  match t with
  | Base name -> Text ("(make_" ^ name ^ " ())")
  | Named name -> Text ("(make_" ^ name ^ " (depth - 1))")
  | Applied ("list", element) -> format "(make_list $ (fun () -> $))" [ printer element; maker element ]
  | Applied ("array", element) -> watched (format "(Array.init (2 + roll 2) (fun _ -> $))" [ maker element ])
  | Applied ("Lazy.t", content) -> format "(let x = $ in lazy x)" [ maker content ]
  | Applied ("term", content) -> format "(Lit $)" [ maker content ]
  | Arrow (_, result) -> format "(let x = $ in fun _ -> x)" [ maker result ]
  | Applied _ | Tuple _ -> watched (choice (Types.constructors t))
  | Abstract _ | Unknown _ -> simplest t

and made (constructor : Types.constructor) =
  construct constructor (List.map (fun (field : Types.field) -> maker field.content) constructor.fields)

and choice = function
  | [] -> invalid_arg "Prelude.choice"
  | [ last ] -> made last
  | first :: others ->
      let odds = List.length others + if first.fields = [] then 4 else 1 in
      format "(if roll $ = 0 then $ else $)" [ Text (string_of_int odds); made first; choice others ]

let constructor_text (constructor : Types.constructor) =
  let field_text (field : Types.field) =
    let label = if field.label = "" then "" else field.label ^ " : " in
    (if field.is_mutable then "mutable " else "") ^ label ^ Types.to_string field.content
  in
  let fields = List.map field_text constructor.fields in
  let introduction = if constructor.name = "" || fields = [] then constructor.name else constructor.name ^ " of " in
  if Types.has_braces constructor then introduction ^ "{ " ^ String.concat "; " fields ^ " }"
  else introduction ^ String.concat " * " fields

let of_declaration (name, (constructors : Types.constructor list)) =
  let words (constructor : Types.constructor) =
    constructor.name :: List.map (fun (field : Types.field) -> field.label) constructor.fields
  in
  let cases = String.concat " | " (List.map constructor_text constructors) in
  let making =
    format "let rec make_$ depth =\n  watch show_$ (if depth <= 0 then $ else $)"
      [ Text name; Text name; made (List.hd constructors); choice constructors ]
  in
  let printing = to_string (separated "\n  " (List.map printing_case constructors)) in
  [ { defines = name :: List.filter (( <> ) "") (List.concat_map words constructors);
      text = "type " ^ name ^ " = " ^ if cases.[0] = '`' then "[ " ^ cases ^ " ]" else cases };
    { defines = [ "show_" ^ name ]; text = "let rec show_" ^ name ^ " = function\n  " ^ printing };
    { defines = [ "make_" ^ name ]; text = to_string making } ]

let of_exception (constructor : Types.constructor) =
  { defines = [ constructor.name ]; text = "exception " ^ constructor_text constructor }

let attempt exceptions =
  let cases = to_string (Sequence (List.map (fun each -> format "  $\n" [ printing_case each ]) exceptions)) in
  helper "attempt"
    ("f =\n  said := 0;\n  (try try f () with\n" ^ cases ^ "  with _ -> print_string \"other \");\n"
   ^ "  List.iter (fun show -> try show () with _ -> ()) !watched; watched := []; print_char '\\n'")

let words text =
  let is_letter = function 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' | '`' -> true | _ -> false in
  String.split_on_char ' ' (String.map (fun character -> if is_letter character then character else ' ') text)

(* Puts what the text needs in front of it. *)
let complete definitions text =
  let mentioned = Hashtbl.create 64 in
  let mention text = List.iter (fun word -> Hashtbl.replace mentioned word ()) (words text) in
  let add definition later =
    if List.exists (Hashtbl.mem mentioned) definition.defines then begin
      mention definition.text;
      definition.text :: later
    end
    else later
  in
  mention text;
  String.concat "\n" ("[@@@warning \"-a\"]" :: List.fold_right add definitions [ text ])
