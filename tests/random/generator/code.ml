(* Program text, with just the structure that shrinking needs. Every variable has a name of its own. *)

type t =
  | Text of string
  | Bind of string
  | Use of string
  | Hole of Types.t  (** in a template, for an expression *)
  | Sequence of t list
  | Optional of t
  | Expression of Types.t * t  (** atomic or in parentheses, so that it can stand anywhere *)

let empty = Sequence []

(* Each dollar sign stands for the next part. *)
let format text parts =
  let rec weave texts parts =
    match (texts, parts) with
    | [ last ], [] -> [ Text last ]
    | text :: texts, part :: parts -> Text text :: part :: weave texts parts
    | _ -> invalid_arg text
  in
  Sequence (weave (String.split_on_char '$' text) parts)

let separated separator parts =
  Sequence (List.concat (List.mapi (fun i part -> if i = 0 then [ part ] else [ Text separator; part ]) parts))

let children = function
  | Sequence parts -> parts
  | Optional inner | Expression (_, inner) -> [ inner ]
  | Text _ | Bind _ | Use _ | Hole _ -> []

let rec fold_leaves visit total = function
  | (Text _ | Bind _ | Use _ | Hole _) as leaf -> visit total leaf
  | code -> List.fold_left (fold_leaves visit) total (children code)

let rec map_holes fill = function
  | Hole t -> fill t
  | Sequence parts -> Sequence (List.map (map_holes fill) parts)
  | Optional inner -> Optional (map_holes fill inner)
  | code -> code

(* A construction, or a pattern. *)
let construct (constructor : Types.constructor) parts =
  let labelled (field : Types.field) part = format "$ = $" [ Text field.label; part ] in
  let name = Text (if constructor.name = "" then "" else constructor.name ^ " ") in
  if parts = [] then Text constructor.name
  else if constructor.name = "::" then format "($ :: $)" parts
  else if Types.has_braces constructor then
    format "(${ $ })" [ name; separated "; " (List.map2 labelled constructor.fields parts) ]
  else if constructor.name = "" then format "($)" [ separated ", " parts ]
  else format "($($))" [ name; separated ", " parts ]

let rec simplest (t : Types.t) =
  match t with
  | Base name ->
      let zeros = [ ("unit", "()"); ("int", "0"); ("bool", "false"); ("char", "'a'"); ("float", "0.") ] in
      Text (List.assoc name (("int64", "0L") :: ("string", "\"\"") :: zeros))
  | Applied ("array", _) -> Text "[||]"
  | Applied ("Lazy.t", content) -> format "(lazy $)" [ simplest content ]
  | Applied ("term", content) -> format "(Lit $)" [ simplest content ]
  | Arrow (_, result) -> format "(fun _ -> $)" [ simplest result ]
  | Abstract name | Unknown name -> Use name
  | Applied _ | Tuple _ | Named _ ->
      let first = List.hd (Types.constructors t) in
      construct first (List.map (fun (field : Types.field) -> simplest field.content) first.fields)

(* Lines are indented by the parentheses that are open. *)
let to_string code =
  let buffer = Buffer.create 256 in
  let add depth character =
    Buffer.add_char buffer character;
    if character = '\n' then Buffer.add_string buffer (String.make depth ' ');
    match character with '(' -> depth + 1 | ')' -> depth - 1 | _ -> depth
  in
  let add_leaf depth = function
    | Text text | Bind text | Use text -> String.fold_left add depth text
    | _ -> invalid_arg "Code.to_string"
  in
  ignore (fold_leaves add_leaf 0 code);
  Buffer.contents buffer

let is_closed code =
  let bound = fold_leaves (fun names -> function Bind name -> name :: names | _ -> names) [] code in
  fold_leaves (fun so_far -> function Use name -> so_far && List.mem name bound | _ -> so_far) true code
