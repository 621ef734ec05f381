(* Random patterns, with the variables that they bind. *)

open Code

type variable = { name : string; t : Types.t; is_part : bool  (** of the matched value, as opposed to all of it *) }

type t = {
  code : Code.t;
  variables : variable list;
  rebuilders : Template.t list;  (** the matched blocks again, with a field changed *)
  can_fail : bool;
  is_narrow : bool;  (** it can fail below the top, and so leaves something for a case of the same constructor *)
}

let leaf text = { code = Text text; variables = []; rebuilders = []; can_fail = text <> "_"; is_narrow = text <> "_" }

let variable ~is_part t =
  let name = Dice.fresh "x" in
  { (leaf "_") with code = Bind name; variables = [ { name; t; is_part } ] }

let rebuilder t (constructor : Types.constructor) parts =
  let changed = Dice.below (List.length parts) in
  let field i ((field : Types.field), part) =
    match part.code with Bind name when i <> changed -> Use name | _ -> Hole field.content
  in
  { Template.result = t; code = construct constructor (List.mapi field (List.combine constructor.fields parts)) }

let combine t constructor parts =
  let own = if parts = [] then [] else [ rebuilder t constructor parts ] in
  let is_narrow = List.exists (fun part -> part.can_fail) parts in
  { code = construct constructor (List.map (fun part -> part.code) parts);
    can_fail = is_narrow || List.length (Types.constructors t) > 1;
    is_narrow;
    variables = List.concat_map (fun part -> part.variables) parts;
    rebuilders = own @ List.concat_map (fun part -> part.rebuilders) parts }

let constants = function
  | Types.Base "int" -> [ "0"; "1"; "2"; "(3 | 5)" ]
  | Base "char" -> [ "'a'"; "'b' .. 'f'" ]
  | Base "string" -> [ "\"\""; "\"ab\""; "\"1\"" ]
  | Base "float" -> [ "0."; "1.5" ]
  | Base "int64" -> [ "0L"; "1L" ]
  | _ -> []

(* Some pattern that has the name at a place of the wanted type, if there is one near the top. *)
let rec around name wanted depth t =
  let in_field (constructor : Types.constructor) i (field : Types.field) =
    let among_blanks inner = List.mapi (fun j _ -> if i = j then inner else Text "_") constructor.fields in
    let place inner = construct constructor (among_blanks inner) in
    if field.is_mutable then None
    else if field.content = wanted && Dice.percent 70 then Some (place (Bind name))
    else Option.map place (around name wanted (depth - 1) field.content)
  in
  let in_constructor (constructor : Types.constructor) = List.mapi (in_field constructor) constructor.fields in
  let constructors = if depth = 0 then [] else Types.constructors t in
  let found = List.filter_map Fun.id (List.concat_map in_constructor constructors) in
  if found = [] then None else Some (Dice.among found)

let alternatives t =
  let name = Dice.fresh "x" and wanted = Dice.among (t :: Types.contents t) in
  match (around name wanted 2 t, around name wanted 2 t) with
  | Some left, Some right ->
      { (leaf "") with code = format "($ | $)" [ left; right ]; variables = [ { name; t = wanted; is_part = true } ] }
  | _ -> leaf "_"

let alias ~is_part t inner =
  let whole = variable ~is_part t in
  { inner with code = format "($ as $)" [ inner.code; whole.code ]; variables = inner.variables @ whole.variables }

(* OCaml does not say when a match reads a mutable field, so one with guards, which might write it, must not look. *)
let rec of_constructor ~has_guards depth t (constructor : Types.constructor) =
  let part (field : Types.field) =
    if field.is_mutable && has_guards then leaf "_" else random ~has_guards ~is_part:true depth field.content
  in
  combine t constructor (List.map part constructor.fields)

and random ~has_guards ~is_part depth t =
  let if_ condition weight = if condition && depth > 0 then weight else 0 in
  let has_shape = Types.constructors t <> [] in
  let shaped () = of_constructor ~has_guards (depth - 1) t (Dice.among (Types.constructors t)) in
  let array element =
    let parts = Dice.several 0 2 (fun () -> variable ~is_part:true element) in
    { (leaf "") with
      code = format "[| $ |]" [ separated "; " (List.map (fun part -> part.code) parts) ];
      variables = List.concat_map (fun part -> part.variables) parts }
  in
  match t with
  | Applied ("array", element) when depth > 0 && (not has_guards) && Dice.percent 40 -> array element
  | _ ->
      Dice.one_of
        [ ((if is_part then 10 else 1), fun () -> variable ~is_part t);
          ((if is_part then 2 else 1), fun () -> leaf "_");
          (if_ has_shape 10, shaped);
          (if_ has_shape 3, fun () -> alias ~is_part t (shaped ()));
          (if_ has_shape 2, fun () -> alternatives t);
          (if_ (constants t <> []) 3, fun () -> leaf (Dice.among (constants t))) ]

(* Patterns that leave no value out. *)
let covering ~has_guards t =
  let flat constructor =
    let pattern = of_constructor ~has_guards 0 t constructor in
    if Dice.percent 15 then alias ~is_part:false t pattern else pattern
  in
  match Types.constructors t with [] -> [ variable ~is_part:false t ] | constructors -> List.map flat constructors
