(* Random well-typed expressions. [size] is roughly the number of nodes to spend. They all terminate, since recursion
   is on a part of an argument or on a small counter. *)

open Code

let literal (t : Types.t) =
  let among texts = Text (Dice.among texts) in
  match t with
  | Base "int" -> if Dice.percent 4 then among [ "max_int"; "(-1)"; "1000003" ] else Text (string_of_int (Dice.below 9))
  | Base "bool" -> among [ "true"; "false" ]
  | Base "char" -> among [ "'a'"; "'c'"; "'z'"; "'\\255'" ]
  | Base "float" -> among [ "0."; "1.5"; "(-2.25)"; "0.1"; "3."; "1e300"; "1e-200"; "(-1e60)" ]
  | Base "int64" -> among [ "0L"; "1L"; "(-7L)"; "0x7000000000000001L" ]
  | Base "string" -> among [ "\"\""; "\"ab\""; "\"1\""; "\"a longer text\""; "(string_of_int 12)" ]
  | _ -> simplest t

let when_ condition weight = if condition then weight else 0
let variables_of (scope : Scope.t) t = List.filter (fun (_, each) -> each = t) scope.variables

let matching goal templates =
  let solved (template : Template.t) =
    Option.map (fun solution -> (solution, template)) (Types.solve (Some []) template.result goal)
  in
  List.filter_map solved templates

let binders variables = separated " " (List.map (fun (name, _) -> Bind name) variables)
let fresh_variables types = List.map (fun t -> (Dice.fresh "x", t)) types

let rec generate (scope : Scope.t) size goal =
  Expression (goal, if size <= 1 then leaf scope size goal else compound scope (size - 1) goal)

(* A constant that the optimizer cannot see through puts the blocks around it in the heap. *)
and leaf scope size goal =
  let variables = variables_of scope goal and is_base = match goal with Base _ -> true | _ -> false in
  let favoured = if size < 0 then [] else matching goal scope.favoured in
  let near = if size < 0 || goal = Types.unit then [] else matching goal scope.templates in
  Dice.one_of
    [ (when_ (variables <> []) 24, fun () -> Use (fst (Dice.early variables)));
      (when_ (favoured <> []) 16, fun () -> use_favoured scope (-1) (Dice.among favoured));
      (when_ (near <> []) 5, fun () -> fill scope (-1) (Dice.early near));
      (when_ is_base 1, fun () -> format "(opaque $)" [ literal goal ]);
      (when_ (goal = Types.bool) 3, fun () -> Text "(make_bool ())");
      (3, fun () -> if size < -1 then literal goal else introduce scope (size - 1) goal) ]

and compound scope size goal =
  let favoured = matching goal scope.favoured and near = matching goal scope.templates in
  let is_exact (_, (template : Template.t)) = match template.result with Unknown _ -> false | _ -> true in
  let exact, generic = List.partition is_exact (matching goal Template.library) in
  let is_base = match goal with Base _ -> true | _ -> false and is_large = size > 3 in
  Dice.leaning_to_one_of
    [ (when_ (favoured <> []) 30, fun () -> use_favoured scope size (Dice.among favoured));
      (when_ (near <> []) (if goal = Types.unit then 60 else 22), fun () -> fill scope size (Dice.early near));
      (when_ (exact <> []) (if is_base then 22 else 10), fun () -> fill scope size (Dice.among exact));
      (3, fun () -> fill scope size (Dice.among generic));
      (when_ (not is_base) 20, fun () -> introduce scope size goal);
      (when_ (goal = Types.unit) 25, fun () -> statement scope size);
      (when_ (is_large && scope.places <> []) 10, fun () -> exchange scope size goal);
      (when_ is_large 14, fun () -> binding scope size goal);
      (when_ is_large 14, fun () -> inspection scope size goal);
      (when_ is_large 6, fun () -> conditional scope size goal);
      (when_ is_large 8, fun () -> sequence scope size goal);
      (when_ is_large 3, fun () -> handler scope size goal);
      (when_ is_large 2, fun () -> accumulation scope size goal);
      (when_ (size > 8) 5, fun () -> local_function scope size goal);
      (2, fun () -> raising scope size goal);
      (3, fun () -> format "(trace $ $)" [ Text (Dice.fresh ""); generate scope size goal ]) ]

and fill_holes scope size code =
  let holes = fold_leaves (fun count -> function Hole _ -> count + 1 | _ -> count) 0 code in
  let share () = if size <= 0 then size else Dice.between 1 (min size (1 + (3 * size / 2 / holes))) in
  map_holes (fun t -> generate scope (share ()) t) code

and fill scope size (solution, template) =
  fill_holes scope size (Template.instantiate (fun () -> Scope.random_type scope) solution template).code

and use_favoured scope size (solution, template) =
  fill { scope with favoured = List.filter (fun other -> other != template) scope.favoured } size (solution, template)

and construction scope size (constructor : Types.constructor) =
  let holes = List.map (fun (field : Types.field) -> Hole field.content) constructor.fields in
  fill_holes scope size (construct constructor holes)

and introduce scope size (goal : Types.t) =
  let elements brackets low element =
    fill_holes scope size (format brackets [ separated "; " (Dice.several low 4 (fun () -> Hole element)) ])
  in
  match goal with
  | Applied ("list", element) when size >= 0 && Dice.percent 50 -> elements "[ $ ]" 2 element
  | Applied ("array", element) -> elements "[| $ |]" 2 element
  | Applied ("ref", content) -> fill_holes scope size (format "(ref $)" [ Hole content ])
  | Applied ("Lazy.t", content) -> fill_holes scope size (format "(lazy $)" [ Hole content ])
  | Applied ("term", content) -> fill_holes scope size (format "(Lit $)" [ Hole content ])
  | Arrow _ -> lambda (Scope.repeated scope) size [] goal
  | Base _ | Abstract _ | Unknown _ -> literal goal
  | Applied _ | Tuple _ | Named _ ->
      let weigh (each : Types.constructor) = (1 + (3 * List.length each.fields), each) in
      construction scope size (Dice.weighted (List.map weigh (Types.constructors goal)))

(* It may take fewer parameters than its type has, and so be applied to too many. *)
and lambda scope size parameters = function
  | Arrow (argument, result) when parameters = [] || Dice.percent 80 ->
      lambda scope size (parameters @ fresh_variables [ argument ]) result
  | result ->
      format "(fun $ -> $)" [ binders parameters; generate (Scope.bind_all parameters scope) (max size 0) result ]

and observation (scope : Scope.t) =
  if scope.variables = [] then Text "()"
  else
    let name, t = Dice.early scope.variables in
    format "($ $)" [ Prelude.printer t; Use name ]

and conditional scope size goal =
  fill_holes scope size (format "(if $\nthen $\nelse $)" [ Hole Types.bool; Hole goal; Hole goal ])

and sequence scope size goal =
  format "($;\n$)" [ generate scope (size / 3) Types.unit; generate scope (2 * size / 3) goal ]

and statement scope size =
  let counter = Dice.fresh "i" and body scope = generate (Scope.repeated scope) size Types.unit in
  let range () = Text (Dice.among [ "0 to 2"; "3 downto 1"; "1 to opaque 2"; "1 to opaque 0" ]) in
  Dice.one_of
    [ (6, fun () -> observation scope);
      (2, fun () -> fill_holes scope size (format "(if $ then $)" [ Hole Types.bool; Hole Types.unit ]));
      ( 2,
        fun () ->
          format "(for $ = $ do\n$ done)" [ Bind counter; range (); body (Scope.bind counter Types.int scope) ] );
      ( 1,
        fun () ->
          format "(let $ = ref 3 in\nwhile !$ > 0 && $ do decr $;\n$ done)"
            [ Bind counter; Use counter; generate (Scope.repeated scope) 2 Types.bool; Use counter; body scope ] ) ]

(* A value is read from a mutable place, and is in use on both sides of a write to it. *)
and exchange (scope : Scope.t) size goal =
  let place = Dice.early scope.places and old = Dice.fresh "x" in
  let inner = Scope.bind old place.content scope in
  let store = place.store (generate inner (size / 2) place.content) in
  let rest = generate (if Dice.percent 50 then inner else scope) (size / 2) goal in
  format "(let $ = $ in\n$;\n$)" [ Bind old; place.load; Expression (Types.unit, store); rest ]

(* A local reference that a loop updates. *)
and accumulation scope size goal =
  let cell = Dice.fresh "r" and counter = Dice.fresh "i" and old = Dice.fresh "x" in
  let inner = Scope.bind_all [ (counter, Types.int); (old, goal) ] (Scope.repeated scope) in
  let may_escape = Types.is_first_order goal && Dice.percent 40 in
  let inner = if may_escape then Scope.bind cell (Types.reference goal) inner else inner in
  format "(let $ = ref $ in\nfor $ = 1 to 3 do\n$ := (let $ = !$ in $) done;\n!$)"
    [ Bind cell; generate scope (size / 3) goal; Bind counter; Use cell; Bind old; Use cell;
      generate inner (2 * size / 3) goal; Use cell ]

(* Any value, with a liking for the results of calls. *)
and any_value (scope : Scope.t) size =
  let calls = if scope.favoured <> [] && Dice.percent 70 then scope.favoured else scope.templates in
  if calls <> [] && Dice.percent 55 then
    let template = Dice.early calls in
    let scope = { scope with favoured = List.filter (fun other -> other != template) scope.favoured } in
    let template = Template.instantiate (fun () -> Scope.random_type scope) [] template in
    (template.result, Expression (template.result, fill_holes scope size template.code), scope)
  else
    let t = Scope.random_type scope in
    (t, generate scope size t, scope)

and binding scope size goal =
  let t, value, scope = any_value scope (size / 3) in
  let pattern =
    match Pattern.covering ~has_guards:false t with
    | [ only ] when Dice.percent 50 -> only
    | _ -> Pattern.variable ~is_part:false t
  in
  let other = Dice.fresh "x" and other_type = Scope.random_type scope and inner = Scope.bind_pattern pattern scope in
  if Dice.percent 10 then
    format "(let $ = $ and $ = $ in\n$)"
      [ pattern.code; value; Bind other; generate scope 3 other_type;
        generate (Scope.bind other other_type inner) (2 * size / 3) goal ]
  else format "(let $ = $ in\n$)" [ pattern.code; value; generate inner (2 * size / 3) goal ]

(* [extend] adds what a pattern makes possible. *)
and cases ?(extend = fun _ scope -> scope) scope size t goal =
  let has_guards = Dice.percent 35 in
  let tries = Dice.several 0 3 (fun () -> Pattern.random ~has_guards ~is_part:false (Dice.between 1 3) t) in
  let special = List.filter (fun (pattern : Pattern.t) -> has_guards || pattern.is_narrow) tries in
  let covering = if special <> [] && Dice.percent 30 then [ Pattern.leaf "_" ] else Pattern.covering ~has_guards t in
  let share = 1 + (3 * size / 2 / List.length (special @ covering)) in
  let case is_special (pattern : Pattern.t) =
    let inner = Scope.bind_pattern pattern scope in
    let guard = if is_special && has_guards then format " when $" [ generate inner 3 Types.bool ] else empty in
    let size = if pattern.variables = [] then share / 2 else share in
    Optional (format "\n| $$ -> $" [ pattern.code; Optional guard; generate (extend pattern inner) size goal ])
  in
  Sequence (List.map (case true) special @ List.map (case false) covering)

and inspection (scope : Scope.t) size goal =
  let shaped = List.filter (fun (_, t) -> List.length (Types.constructors t) > 0) scope.variables in
  let one () =
    if shaped <> [] && Dice.percent 70 then
      let name, t = Dice.early shaped in
      (t, Expression (t, Use name))
    else
      let t, value, _ = any_value scope (size / 4) in
      (t, value)
  in
  let t, value =
    if Dice.percent 80 then one ()
    else
      let types, values = List.split (Dice.several 2 2 one) in
      (Types.Tuple types, format "($, $)" values)
  in
  let catches = if Dice.percent 10 then exception_case "exception " scope (size / 4) goal else empty in
  format "(match $ with$$)" [ value; cases scope size t goal; catches ]

and exception_case prefix (scope : Scope.t) size goal =
  let constructor = Dice.among scope.exceptions in
  let parts = List.map (fun (field : Types.field) -> Pattern.variable ~is_part:true field.content) constructor.fields in
  let caught = { (Pattern.combine Types.unit constructor parts) with rebuilders = [] } in
  let pattern = if Dice.percent 35 then Pattern.leaf "_" else caught in
  Optional (format "\n| $$ -> $" [ Text prefix; pattern.code; generate (Scope.bind_pattern pattern scope) size goal ])

and handler scope size goal =
  let local = Types.plain (Dice.fresh "Local") [ Types.random_base () ] and is_local = Dice.percent 15 in
  let scope = if is_local then { scope with exceptions = [ local ] } else scope in
  let declaration = if is_local then "let " ^ (Prelude.of_exception local).text ^ " in\n" else "" in
  let body = if Dice.percent 50 then Expression (goal, raising scope size goal) else generate scope size goal in
  format "($try $ with$)"
    [ Text declaration; body; Sequence (Dice.several 1 2 (fun () -> exception_case "" scope (size / 4) goal)) ]

and raising (scope : Scope.t) size goal =
  format "(if $ then raise $ else $)"
    [ (if Dice.percent 60 then Expression (Types.bool, Text "(roll 6 = 0)")
       else format "($ land 7 = 1)" [ generate scope 2 Types.int ]);
      construction scope 2 (Dice.among scope.exceptions); generate scope size goal ]

and local_function scope size goal =
  let result = if Dice.percent 60 then goal else Scope.random_type scope in
  let definition, calls = definition scope (size / 2) [] result in
  format "($ in\n$)" [ definition; generate (Scope.favour calls (Scope.add_templates calls scope)) (size / 2) goal ]

(* --- Functions. Each of these gives a definition and the ways to call it. [first] are parameters that it must have. *)

and definition scope size first result =
  let scope = Scope.repeated scope in
  if Dice.percent 60 then recursive_functions scope size first result else plain_function scope size first result

and attribute () = Text (Dice.weighted [ (6, ""); (3, "[@inline never]"); (1, "[@inline]") ])

and plain_function scope size first result =
  let name = Dice.fresh "f" in
  let parameters = first @ fresh_variables (Dice.several 1 3 (fun () -> Scope.random_type scope)) in
  let header = format "let$ $" [ attribute (); Bind name ] in
  let body scope = generate (Scope.bind_all parameters scope) size result in
  if Dice.percent 85 then
    let t = List.fold_right (fun (_, t) result -> Types.Arrow (t, result)) parameters result in
    let calls = List.rev ({ Template.result = t; code = Use name } :: Template.applications (Use name) t) in
    (format "$ $ =\n  $" [ header; binders parameters; body scope ], calls)
  else
    let optional = Dice.fresh "o" and optional_type = Scope.random_type scope in
    let labelled = List.map (fun (label, t) -> format " ~$:$" [ Text label; Hole t ]) parameters in
    let call extra =
      { Template.result; code = format "($$ ())" [ Use name; Sequence (Dice.shuffle (extra @ labelled)) ] }
    in
    ( format "$ ~$ ?($ = $) () =\n  $"
        [ header; separated " ~" (List.map (fun (label, _) -> Bind label) parameters);
          Bind optional; generate (Scope.bind_all parameters scope) 2 optional_type;
          body (Scope.bind optional optional_type scope) ],
      [ call []; call [ format " ~$:$" [ Text optional; Hole optional_type ] ] ] )

(* One function or two that call each other, whose last parameter gets smaller. *)
and recursive_functions (scope : Scope.t) size first result =
  let recursive = List.filter Types.is_recursive scope.pool in
  let subject =
    if Dice.percent 25 then Types.int
    else if Types.is_recursive result && Dice.percent 65 then result
    else Dice.among recursive
  in
  let carried () = if Dice.percent 50 then result else Scope.random_type scope in
  let others = Dice.several 0 2 carried in
  let names = Dice.several 1 (if first = [] && Dice.percent 40 then 2 else 1) (fun () -> Dice.fresh "f") in
  let holes = List.map (fun t -> Hole t) (List.map snd first @ others) in
  let call last name = { Template.result; code = format "($ $ $)" [ Use name; separated " " holes; last ] } in
  let calls last = List.map (call last) names in
  let define name =
    let last = Dice.fresh "x" and parameters = first @ fresh_variables others in
    let outer = Scope.bind_all parameters scope in
    let body =
      if subject = Types.int then
        let inner = Scope.favour (calls (format "($ - 1)" [ Use last ])) (Scope.bind last subject outer) in
        format "if $ <= 0 then $\nelse $" [ Use last; generate outer (size / 5) result; generate inner size result ]
      else
        let on_part { Pattern.name; t; is_part } = if is_part && t = subject then calls (Use name) else [] in
        let extend (pattern : Pattern.t) = Scope.favour (List.concat_map on_part pattern.variables) in
        let outer = if Dice.percent 35 then Scope.bind last subject outer else outer in
        format "match $ with$" [ Use last; cases ~extend outer size subject result ]
    in
    format "$ $ $ =\n  ($)" [ Bind name; binders parameters; Bind last; body ]
  in
  ( format "let rec $" [ separated "\nand " (List.map define names) ],
    calls (if subject = Types.int then format "($ land 1 + 3)" [ Hole subject ] else Hole subject) )
