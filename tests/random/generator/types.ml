(* The types of generated programs.

   A mutable place holds only first-order data of types declared before its own, so no program can build a cycle, and
   any leak is the compiler's fault. *)

type t =
  | Base of string
  | Applied of string * t  (** as in [int list] *)
  | Tuple of t list
  | Arrow of t * t
  | Named of string
  | Abstract of string  (** within a polymorphic function or a functor; a variable of this name has the type *)
  | Unknown of string  (** in a template. This and an abstract type are first-order if their names start with c. *)

type field = { label : string; content : t; is_mutable : bool }

(* A record is one constructor with an empty name. Labels are empty unless there are braces. *)
type constructor = { name : string; fields : field list }

let declarations : (string * constructor list) list ref = ref []
let unit = Base "unit"
let int = Base "int"
let bool = Base "bool"
let char = Base "char"
let float = Base "float"
let int64 = Base "int64"
let string = Base "string"
let list t = Applied ("list", t)
let option t = Applied ("option", t)
let array t = Applied ("array", t)
let reference t = Applied ("ref", t)
let suspension t = Applied ("Lazy.t", t)
let term t = Applied ("term", t)
let ( @-> ) argument result = Arrow (argument, result)
let unlabelled content = { label = ""; content; is_mutable = false }
let plain name contents = { name; fields = List.map unlabelled contents }
let has_braces constructor = List.exists (fun field -> field.label <> "") constructor.fields

(* The first never holds the type itself. A tuple's constructor has an empty name too. *)
let constructors = function
  | Named name -> List.assoc name !declarations
  | Tuple parts -> [ plain "" parts ]
  | Applied ("list", element) as t -> [ plain "[]" []; plain "::" [ element; t ] ]
  | Applied ("option", content) -> [ plain "None" []; plain "Some" [ content ] ]
  | Applied ("ref", content) -> [ { name = ""; fields = [ { label = "contents"; content; is_mutable = true } ] } ]
  | Base "bool" -> [ plain "false" []; plain "true" [] ]
  | Base _ | Applied _ | Arrow _ | Abstract _ | Unknown _ -> []

let contents t = List.concat_map (fun each -> List.map (fun field -> field.content) each.fields) (constructors t)
let is_recursive t = List.mem t (contents t)

let rec is_first_order = function
  | Base _ -> true
  | Applied (("Lazy.t" | "term"), _) | Arrow _ -> false
  | Applied (_, content) -> is_first_order content
  | (Tuple _ | Named _) as t -> List.for_all (fun content -> content = t || is_first_order content) (contents t)
  | Abstract name | Unknown name -> name.[0] = 'c'

let rec to_string = function
  | Base name | Named name -> name
  | Applied (name, content) -> to_string content ^ " " ^ name
  | Tuple parts -> "(" ^ String.concat " * " (List.map to_string parts) ^ ")"
  | Arrow (argument, result) -> "(" ^ to_string argument ^ " -> " ^ to_string result ^ ")"
  | Abstract _ | Unknown _ -> "_"

let rec map_leaves change = function
  | Applied (name, content) -> Applied (name, map_leaves change content)
  | Tuple parts -> Tuple (List.map (map_leaves change) parts)
  | Arrow (argument, result) -> Arrow (map_leaves change argument, map_leaves change result)
  | leaf -> change leaf

(* Extends the solution so that the first type becomes the second. *)
let rec solve solution wanted given =
  match (solution, wanted, given) with
  | None, _, _ -> None
  | Some known, Unknown name, _ -> (
      match List.assoc_opt name known with
      | Some t -> if t = given then solution else None
      | None -> if is_first_order wanted && not (is_first_order given) then None else Some ((name, given) :: known))
  | _, Applied (a, x), Applied (b, y) when a = b -> solve solution x y
  | _, Tuple xs, Tuple ys when List.length xs = List.length ys -> List.fold_left2 solve solution xs ys
  | _, Arrow (a, x), Arrow (b, y) -> solve (solve solution a b) x y
  | _ -> if wanted = given then solution else None

let random_base () = Dice.weighted [ (8, int); (2, bool); (1, char); (3, float); (1, int64); (3, string) ]

(* A type made of those in the pool. *)
let random_over pool =
  let part () = if pool = [] || Dice.percent 35 then random_base () else Dice.among pool in
  let rec storable () = match part () with t when is_first_order t -> t | _ -> storable () in
  Dice.one_of
    [ (8, fun () -> list (part ()));
      (3, fun () -> option (part ()));
      (4, fun () -> Tuple (Dice.several 2 3 part));
      (3, fun () -> array (storable ()));
      (3, fun () -> reference (storable ()));
      (3, fun () -> List.fold_right ( @-> ) (Dice.several 1 3 part) (part ()));
      (1, fun () -> suspension (part ()));
      (1, fun () -> term (part ())) ]
