(* A whole program: a few types and exceptions, then functions, each followed by lines that call it and print. *)

open Code

type t = { definitions : Prelude.definition list; items : Code.t }

let to_string program = Prelude.complete program.definitions (to_string program.items)

(* --- Types *)

(* Small fields are frequent, since they are packed into the header. *)
let field_type pool =
  if Dice.percent 40 && pool <> [] then Dice.among pool
  else if Dice.percent 25 then Dice.among [ Types.bool; Types.char ]
  else Types.random_base ()

let labelled ~self content =
  let is_mutable = content <> self && Types.is_first_order content && Dice.percent 35 in
  { Types.label = Dice.fresh "l"; content; is_mutable }

let variant pool self =
  let tick = if Dice.percent 10 then "`" else "" and is_recursive = Dice.percent 75 in
  let constructor contents =
    let name = Dice.fresh (tick ^ "C") in
    if tick = "" && Dice.percent 15 then { Types.name; fields = List.map (labelled ~self) contents }
    else Types.plain name contents
  in
  let data low high = Dice.several low high (fun () -> field_type pool) in
  let links () = if is_recursive then Dice.several 1 2 (fun () -> self) else [] in
  let block () = constructor (Dice.shuffle (data 1 2 @ links ())) in
  let first = constructor (if Dice.percent 70 then [] else data 1 2) in
  (first :: Dice.several 0 1 (fun () -> constructor [])) @ Dice.several 1 2 block

let declare pool =
  let name = Dice.fresh "t" in
  let self = Types.Named name in
  let record content = [ { Types.name = ""; fields = Dice.several 2 4 (fun () -> labelled ~self (content ())) } ] in
  let constructors =
    Dice.one_of
      [ (10, fun () -> variant pool self);
        (6, fun () -> record (fun () -> field_type pool));
        (1, fun () -> record (fun () -> Types.float));
        (1, fun () -> Dice.several 2 3 (fun () -> Types.plain (Dice.fresh "C") [])) ]
  in
  Types.declarations := (name, constructors) :: !Types.declarations;
  self

let rec grow_pool count pool =
  if count = 0 then pool
  else grow_pool (count - 1) ((if Dice.percent 55 then declare pool else Types.random_over pool) :: pool)

(* --- Items *)

let sample scope (t : Types.t) =
  let is_function = match t with Arrow _ -> true | _ -> false in
  if Dice.percent (if is_function then 85 else 15) then Expression.generate scope (Dice.between 1 7) t
  else Expression (t, format "(let depth = 4 in $)" [ Prelude.maker t ])

let attempts body = Optional (format "let () = for _ = 1 to 8 do attempt (fun () ->\n$) done\n" [ body ])

(* Some arguments are unique at the call, and others are printed after it. *)
let trial (scope : Scope.t) template =
  let template = Template.instantiate (fun () -> Scope.random_type scope) [] template in
  let kept = ref [] in
  let argument t =
    match List.filter (fun (_, each, _) -> each = t) !kept with
    | (name, _, _) :: _ when Dice.percent 30 -> Expression (t, Use name)
    | _ when Dice.percent 65 -> sample scope t
    | _ ->
        let name = Dice.fresh "x" in
        kept := (name, t, sample scope t) :: !kept;
        Expression (t, Use name)
  in
  let call = Expression (template.result, map_holes argument template.code) in
  let before (name, _, value) = Optional (format "let $ = $ in\n" [ Bind name; value ]) in
  let after (name, t, _) = Optional (format ";\n$ $" [ Prelude.printer t; Use name ]) in
  attempts
    (format "$$ $$"
       [ Sequence (List.map before !kept); Prelude.printer template.result; call; Sequence (List.map after !kept) ])

let with_trials scope (definition, calls) =
  let trials = Dice.several 1 2 (fun () -> trial scope (Dice.early calls)) in
  (Optional (Sequence (Optional (format "\n$\n" [ definition ]) :: trials)), Scope.add_templates calls scope)

let result_type (scope : Scope.t) =
  if Dice.percent 45 then Dice.among (List.filter Types.is_recursive scope.pool)
  else if Dice.percent 25 then Types.random_over scope.pool
  else Scope.random_type scope

let function_size () = Dice.between 6 30

(* A function over an abstract type, whose witness is [name]. *)
let abstract_function (scope : Scope.t) name first =
  let t = Types.Abstract name in
  let scope = { scope with pool = t :: Types.list t :: Types.random_over [ t ] :: Types.list t :: scope.pool } in
  Expression.definition scope (function_size ()) first (Dice.early scope.pool)

let replace_abstract by = List.map (Template.map_types (function Abstract name -> by name | t -> t))

let polymorphic_function scope =
  let name = Dice.fresh (Dice.among [ "a"; "c" ]) in
  let definition, calls = abstract_function scope name [ (name, Types.Abstract name) ] in
  (definition, replace_abstract (fun name -> Unknown name) calls)

let functor_application (scope : Scope.t) =
  let seed = Dice.fresh "a" and step = Dice.fresh "f" and functor_name = Dice.fresh "F" in
  let abstract = Types.Abstract seed and t = Scope.random_type scope in
  let inner = Scope.bind_all [ (seed, abstract); (step, Arrow (abstract, abstract)) ] scope in
  let definition, calls = abstract_function inner seed [] in
  ( format
      "module $ (X : sig type t val seed : t val step : t -> t end) = struct\n\
       let $ = X.seed and $ = X.step\n$\nend\n\
       include $ (struct type t = $ let seed : t = $ let step : t -> t = $ end)"
      [ Text functor_name; Bind seed; Bind step; definition; Text functor_name; Text (Types.to_string t);
        simplest t; Expression.lambda scope 6 [] (Arrow (t, t)) ],
    replace_abstract (fun _ -> t) calls )

let global scope =
  let name = Dice.fresh "g" and t = Scope.random_type scope in
  let t = if Types.is_first_order t && Dice.percent 50 then Types.reference t else t in
  let value = Expression (t, format "(try $ with _ -> $)" [ sample scope t; simplest t ]) in
  (Optional (format "\nlet $ : $ = $\n" [ Bind name; Text (Types.to_string t); value ]), Scope.bind name t scope)

let free_standing (scope : Scope.t) =
  let t = result_type scope in
  let inputs = Expression.fresh_variables (Dice.several 1 3 (fun () -> Dice.among scope.pool)) in
  let bind (name, t) = Optional (format "let $ = $ in\n" [ Bind name; sample scope t ]) in
  let value = Expression.generate (Scope.bind_all inputs scope) (function_size ()) t in
  (attempts (format "$$ $" [ Sequence (List.map bind inputs); Prelude.printer t; value ]), scope)

let item scope =
  Dice.one_of
    [ (12, fun () -> with_trials scope (Expression.definition scope (function_size ()) [] (result_type scope)));
      (3, fun () -> with_trials scope (polymorphic_function scope));
      (1, fun () -> with_trials scope (functor_application scope));
      (2, fun () -> global scope);
      (3, fun () -> free_standing scope) ]

let rec items count (scope : Scope.t) =
  let show (name, t) = Optional (format "let () = attempt (fun () -> $ $)\n" [ Prelude.printer t; Use name ]) in
  if count = 0 then List.map show scope.variables
  else
    let code, scope = item scope in
    code :: items (count - 1) scope

let generate seed =
  Dice.seed seed;
  Types.declarations := [];
  let pool = grow_pool (Dice.between 2 4) [ Types.list (Types.random_base ()) ] in
  let own = [ Types.plain "Stop" []; Types.plain "Carry" (Dice.several 1 2 (fun () -> field_type pool)) ] in
  let predefined = [ Types.plain "Division_by_zero" []; Types.plain "Invalid_argument" [ Types.string ] ] in
  let exceptions = own @ predefined in
  let scope = { Scope.variables = []; templates = []; places = []; favoured = []; pool; exceptions } in
  { definitions =
      Prelude.fixed
      @ List.concat_map Prelude.of_declaration (List.rev !Types.declarations)
      @ List.map Prelude.of_exception own
      @ [ Prelude.attempt exceptions ];
    items = Sequence (items (Dice.between 2 4) scope) }
