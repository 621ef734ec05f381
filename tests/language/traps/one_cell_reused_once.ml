(* However often a value is matched, passed or aliased, its cell is reused at most once, and not by a failed guard. *)

type t = Nil | Pair of int * t | Other of int * t

let rec show = function
  | Nil -> "."
  | Pair (n, t) -> "P" ^ string_of_int n ^ show t
  | Other (n, t) -> "O" ^ string_of_int n ^ show t

let[@inline never] matched_twice v =
  match v with Pair (a, rest) -> ( match v with Pair (b, _) -> Pair (a + 1, Pair (b + 2, rest)) | _ -> Nil) | _ -> v

let zip a b = match (a, b) with Pair (x, r), Pair (y, s) -> Pair (x + y, Other (x * y, if x > 1 then r else s)) | _ -> a
let[@inline never] passed_twice v = zip v v
let[@inline never] aliased = function (Pair (n, _) | Other (n, _)) as whole -> Other (n + 1, whole) | Nil -> Nil

let[@inline never] either = function
  | Pair (_, (Pair (n, _) as kept))
  | (Other (n, _) as kept) -> Pair (-n, kept)
  | v -> v

let[@inline never] bump = function Pair (n, rest) -> Pair (n + 100, rest) | v -> v

let[@inline never] guarded = function
  | Pair (n, rest) when bump rest = Nil -> Other (n, Nil)
  | Pair (n, _) as whole when bump whole = Pair (n, Nil) -> Nil
  | Pair (n, rest) -> Pair (n * 2, rest)
  | v -> v

let[@inline never] captured = function
  | Pair (n, rest) as v -> let later () = v in let w = Pair (n + 5, rest) in zip w (later ())
  | v -> v

let () =
  let inputs n = [ Pair (n, Nil); Pair (n, Pair (n + 1, Nil)); Other (n, Pair (n, Nil)) ] in
  [ matched_twice; passed_twice; aliased; either; guarded; captured ]
  |> List.iter (fun f ->
         let kept = inputs 3 in
         let unique = List.map f (inputs 2) and shared = List.map f kept in
         print_endline (String.concat " " (List.map show (unique @ shared @ kept))))
