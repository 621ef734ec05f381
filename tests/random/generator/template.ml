(* Ways to make a value: text with typed holes. The library's are fixed, and each variable brings its own. *)

open Types

type t = { result : Types.t; code : Code.t }

let make text holes result = { result; code = Code.format text (List.map (fun t -> Code.Hole t) holes) }

let library =
  let a = Unknown "a" and b = Unknown "b" and c = Unknown "c" in
  let infixes operand result = List.map (fun name -> make ("($ " ^ name ^ " $)") [ operand; operand ] result) in
  let calls holes result =
    List.map (fun name -> make ("(" ^ name ^ String.concat "" (List.map (fun _ -> " $") holes) ^ ")") holes result)
  in
  List.concat
    [ infixes int int [ "+"; "+"; "+"; "-"; "-"; "*"; "land"; "lxor" ];
      infixes int bool [ "<"; "<"; "<="; "="; "<>"; ">" ];
      infixes bool bool [ "&&"; "||" ];
      infixes float float [ "+."; "-."; "*."; "/." ];
      infixes float bool [ "<"; ">=" ];
      infixes c bool [ "="; "<"; "<>" ];
      infixes (list a) (list a) [ "@" ];
      calls [ int64; int64 ] int64 [ "Int64.add"; "Int64.mul"; "Int64.logxor" ];
      calls [ c; c ] c [ "min"; "max" ];
      calls [ c; c ] int [ "compare" ];
      calls [ c ] int [ "Hashtbl.hash" ];
      calls [ a ] a [ "opaque" ];
      calls [ bool ] bool [ "not" ];
      calls [ char ] int [ "Char.code" ];
      calls [ int ] float [ "float_of_int" ];
      calls [ float ] float [ "abs_float"; "Float.neg" ];
      calls [ float ] int [ "round" ];
      calls [ int ] int64 [ "Int64.of_int" ];
      calls [ int64 ] int [ "Int64.to_int" ];
      calls [ int64 ] float [ "Int64.to_float" ];
      calls [ int ] string [ "string_of_int"; "string_of_int" ];
      calls [ string ] int [ "String.length" ];
      calls [ list a ] int [ "List.length" ];
      calls [ list a ] (list a) [ "List.rev" ];
      calls [ list a; list a ] (list a) [ "List.rev_append" ];
      calls [ a @-> b; list a ] (list b) [ "List.map"; "List.map"; "List.rev_map" ];
      calls [ a @-> bool; list a ] (list a) [ "List.filter" ];
      calls [ a @-> option b; list a ] (list b) [ "List.filter_map" ];
      calls [ a @-> bool; list a ] bool [ "List.exists" ];
      calls [ a @-> bool; list a ] (option a) [ "List.find_opt" ];
      calls [ a @-> b @-> a; a; list b ] a [ "List.fold_left" ];
      calls [ b @-> a @-> a; list b; a ] a [ "List.fold_right" ];
      calls [ a @-> unit; list a ] unit [ "List.iter" ];
      calls [ list c ] (list c) [ "List.sort compare" ];
      calls [ a @-> b; option a ] (option b) [ "Option.map" ];
      calls [ list c ] (array c) [ "Array.of_list" ];
      calls [ array c ] (list c) [ "Array.to_list" ];
      calls [ array c ] (array c) [ "Array.copy" ];
      calls [ array c ] int [ "Array.length" ];
      calls [ Unknown "c2" @-> c; array (Unknown "c2") ] (array c) [ "Array.map" ];
      calls [ a @-> c @-> a; a; array c ] a [ "Array.fold_left" ];
      calls [ c ] (array c) [ "Array.make 3" ];
      calls [ a @-> a; a ] a [ "twice"; "in_cycle"; "in_ring" ];
      calls [ a ] a [ "collected" ];
      calls [ a @-> c; c @-> b ] (a @-> b) [ "compose" ];
      calls [ unit @-> unit; unit @-> a ] a [ "finally" ];
      calls [ Tuple [ a; b ] ] a [ "fst" ];
      calls [ a ] unit [ "ignore" ];
      [ make "($ / ($ land 7))" [ int; int ] int;
        make "($ mod ($ lor 1))" [ int; int ] int;
        make "($ asr ($ land 7))" [ int; int ] int;
        make "($ land 1 = 0)" [ int ] bool;
        make "(Char.chr ($ land 255))" [ int ] char;
        make "$.[1]" [ string ] char;
        make "(cut ($ ^ $))" [ string; string ] string;
        make "(String.make 2 $)" [ char ] string;
        make "(List.init ($ land 3 + 2) $)" [ int; int @-> a ] (list a);
        make "(Array.init ($ land 3 + 1) $)" [ int; int @-> c ] (array c);
        make "(Sum ($, $))" [ term float; term float ] (term float);
        make "(Both ($, $))" [ term a; term b ] (term (Tuple [ a; b ]));
        make "(First (Both ($, $)))" [ term a; term b ] (term a);
        make "(Choose ($, $, $))" [ term bool; term a; term a ] (term a);
        make "(Map ($, $))" [ a @-> b; term a ] (term b) ] ]

(* A function can get any number of its arguments. *)
let rec applications head = function
  | Arrow (argument, result) ->
      let head = Code.format "$ $" [ head; Hole argument ] in
      { result; code = Code.format "($)" [ head ] } :: applications head result
  | _ -> []

type place = { content : Types.t; load : Code.t; store : Code.t -> Code.t }

let projection variable (field : field) = Code.format "$.$" [ variable; Text field.label ]

(* The mutable places that a variable holds. *)
let places name t =
  let variable = Code.Use name in
  let assigned content load = { content; load; store = (fun value -> Code.format "($ <- $)" [ load; value ]) } in
  let of_field (field : field) = assigned field.content (projection variable field) in
  match (t, constructors t) with
  | Applied ("ref", content), _ ->
      let store value = Code.format "($ := $)" [ variable; value ] in
      [ { content; load = Code.format "(!$)" [ variable ]; store } ]
  | Applied ("array", element), _ -> [ assigned element (Code.format "$.(0)" [ variable ]) ]
  | Named _, [ { name = ""; fields } ] -> List.map of_field (List.filter (fun field -> field.is_mutable) fields)
  | _ -> []

let of_place { content; load; store } =
  [ { result = content; code = load };
    { result = unit; code = store (Hole content) };
    { result = unit; code = store (Code.format "$ $" [ Hole (content @-> content); load ]) } ]

let of_field variable whole (field : field) =
  let update value = { result = whole; code = Code.format "{ $ with $ = $ }" [ variable; Text field.label; value ] } in
  [ { result = field.content; code = projection variable field };
    update (Hole field.content);
    update (Code.format "$ $" [ Hole (field.content @-> field.content); projection variable field ]) ]

(* What can be done with a variable, besides naming it. *)
let of_variable name t =
  let variable = Code.Use name in
  let on text parts result = { result; code = Code.format text (variable :: parts) } in
  List.concat_map of_place (places name t)
  @
  match (t, constructors t) with
  | Arrow _, _ -> applications variable t
  | Applied ("array", element), _ ->
      [ on "(get $ $ $)" [ Hole int; Hole element ] element;
        on "(set $ $ $)" [ Hole int; Hole element ] unit;
        on "($.($ land 1) <- $)" [ Hole int; Hole element ] unit ]
  | Applied ("Lazy.t", content), _ -> [ on "(Lazy.force $)" [] content ]
  | Applied ("term", content), _ -> [ on "(eval $)" [] content ]
  | Named _, [ { name = ""; fields } ] -> List.concat_map (of_field variable t) fields
  | _ -> []

let map_types change template =
  let change = map_leaves change in
  { result = change template.result; code = Code.map_holes (fun t -> Hole (change t)) template.code }

(* The unknowns that the solution leaves open are chosen by [choose]. *)
let instantiate choose solution template =
  let known = ref solution in
  let rec suitable unknown =
    match choose () with t when is_first_order t || not (is_first_order unknown) -> t | _ -> suitable unknown
  in
  let resolve = function
    | Unknown name as unknown ->
        if not (List.mem_assoc name !known) then known := (name, suitable unknown) :: !known;
        List.assoc name !known
    | t -> t
  in
  map_types resolve template
