(* The definitions that a program relies on. It gets only those that it mentions. *)

open Code

type definition = { defines : string list; text : string }

let helper name text = { defines = [ name ]; text = "let " ^ name ^ " " ^ text }

let fixed =
  [ helper "opaque" "x = Sys.opaque_identity x";
    helper "say" "s = print_string s; print_char ' '";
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
    helper "trace" "n x = show_int n; x";
    helper "cut" "s = if String.length s > 12 then String.sub s 3 8 else s";
    helper "round" "x = if x > -1e9 && x < 1e9 then int_of_float x else 0";
    helper "get" "a i default = if Array.length a = 0 then default else a.((i land 7) mod Array.length a)";
    helper "set" "a i x = if Array.length a > 0 then a.((i land 7) mod Array.length a) <- x";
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
  let printing = to_string (separated "\n  " (List.map printing_case constructors)) in
  [ { defines = name :: List.filter (( <> ) "") (List.concat_map words constructors);
      text = "type " ^ name ^ " = " ^ if cases.[0] = '`' then "[ " ^ cases ^ " ]" else cases };
    { defines = [ "show_" ^ name ]; text = "let rec show_" ^ name ^ " = function\n  " ^ printing } ]

let of_exception (constructor : Types.constructor) =
  { defines = [ constructor.name ]; text = "exception " ^ constructor_text constructor }

let attempt exceptions =
  let cases = to_string (Sequence (List.map (fun each -> format "  $\n" [ printing_case each ]) exceptions)) in
  helper "attempt" ("f =\n  (try f () with\n" ^ cases ^ "  | _ -> say \"other\");\n  print_char '\\n'")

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
  String.concat "\n" (List.fold_right add definitions [ text ])
