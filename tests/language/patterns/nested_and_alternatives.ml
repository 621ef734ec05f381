(* Nested, or-, alias and guarded patterns, tried on every combination of small values. *)

type t = Leaf | One of int | Two of t * t | Tagged of { flag : bool; inner : t option }

let classify a b =
  match (a, b) with
  | Leaf, Leaf -> 0
  | (One n, Leaf | Leaf, One n) when n > 0 -> 100 + n
  | One ((0 | 1) as n), One m when n = m -> 200
  | (Two (One n, _) | Two (_, One n)), (Leaf | One 0) -> 300 + n
  | _, Two ((Two _ as inner), _) when inner = a -> 400
  | Tagged { flag = true; inner = Some (One n) }, _ | _, Tagged { inner = Some (One n); _ } -> 500 + n
  | Tagged { flag; inner = None }, Tagged { flag = other; _ } when flag <> other -> 600
  | (One _ | Two _), (One _ | Two _) -> 700
  | _, Leaf -> 800
  | _ -> 900

let values =
  let pair = Two (Leaf, One 2) in
  [ Leaf; One 0; One 1; pair; Two (One 3, One 4); Two (pair, Leaf); Tagged { flag = true; inner = Some (One 5) };
    Tagged { flag = false; inner = None }; Tagged { flag = false; inner = Some (One 6) } ]

let rec compress = function
  | a :: (b :: _ as rest) when a = b -> compress rest
  | a :: rest -> a :: compress rest
  | [] -> []

let guard name result = print_string name; result

let () =
  List.iter (fun a -> List.iter (fun b -> Printf.printf "%d " (classify a b)) values; print_newline ()) values;
  List.iter print_string (compress [ "a"; "a"; "b"; "c"; "c"; "a" ]);
  (match (1, 2)
    with (x, _ | _, x) when guard "?" (x = 2) -> () | 1, _ when guard "!" false -> () | _ -> print_string ".");
  let (Ok n | Error n), ({ contents = [| first; _ |] } as cell) = (Error 3, ref [| 4; 5 |]) [@@warning "-8"] in
  Printf.printf "\n%d %d %d\n" n first (Array.length !cell)
