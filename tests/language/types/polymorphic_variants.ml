(* Open and closed variant types, abbreviations in patterns, coercions, and the order and hash of tags. *)

type basic = [ `Int of int | `Pair of int * int | `Nothing ]
type extended = [ basic | `Text of string | `Many of extended list ]

let show_basic : [< basic ] -> string = function
  | `Int n -> string_of_int n
  | `Pair (a, b) -> Printf.sprintf "%d,%d" a b
  | `Nothing -> "-"

let rec show : extended -> string = function
  | #basic as b -> show_basic b
  | `Text s -> s
  | `Many items -> "[" ^ String.concat " " (List.map show items) ^ "]"

let promote = function `Nothing -> `Int 0 | other -> other
let eval_sum eval (`Add (a, b)) = eval a +. eval b
let rec eval = function `Real x -> x | `Add _ as sum -> eval_sum eval sum | `Negate e -> -.eval e

let () =
  let pair = (3, 4) in
  let basics : basic list = [ `Int 1; `Pair pair; `Nothing ] in
  print_endline
    (show (`Many (`Text "t" :: `Many (List.map promote (basics :> extended list)) :: (basics :> extended list))));
  print_endline ((show : extended -> string :> basic -> string) `Nothing);
  Printf.printf "%g\n" (eval (`Add (`Real 1.5, `Negate (`Real 4.))));
  List.sort compare [ `Text "b"; `Nothing; `Int 2; `Many []; `Pair (0, 0); `Int 1 ]
  |> List.iter (fun v -> print_string (show v));
  Printf.printf "\n%d %d %b %b\n" (Hashtbl.hash `Nothing) (Hashtbl.hash (`Pair pair)) (`apple < `Banana) (`A = `B)
