open Syntax
module Names = Map.Make (String)

exception Unbound of string

let meaning = function Add -> ( +. ) | Subtract -> ( -. ) | Multiply -> ( *. ) | Divide -> ( /. ) | Power -> ( ** )

let rec evaluate names = function
  | Number value -> value
  | Variable name -> ( match Names.find_opt name names with Some value -> value | None -> raise (Unbound name))
  | Negate operand -> -.evaluate names operand
  | Binary (operator, left, right) -> meaning operator (evaluate names left) (evaluate names right)

let execute names = function
  | Define (name, expression) -> Names.add name (evaluate names expression) names
  | Print expression -> Printf.printf "%g\n" (evaluate names expression); names
  | Malformed { line } -> Printf.printf "line %d is malformed\n" line; names

let run statements =
  let step names statement =
    try execute names statement with Unbound name -> Printf.printf "%s is not defined\n" name; names
  in
  ignore (List.fold_left step (Names.singleton "pi" Float.pi) statements)
