(* Innermost term rewriting, where a failed match is an exception. The rules do arithmetic on unary numbers and sort
   lists of them. The argument is the number of rounds. *)

type term = Var of string | Term of string * term list

exception No_match

let rec matching bindings pattern term =
  match (pattern, term) with
  | Var name, _ -> (name, term) :: bindings
  | Term (f, patterns), Term (g, terms) when f = g -> List.fold_left2 matching bindings patterns terms
  | Term _, _ -> raise No_match

let constant name = Term (name, [])
let zero = constant "0"
let succ n = Term ("s", [ n ])
let ( % ) name arguments = Term (name, arguments)

let rules =
  let x = Var "x" and y = Var "y" and rest = Var "rest" and nil = constant "nil" in
  let cons a b = "cons" % [ a; b ] in
  [
    ("+" % [ zero; y ], y);
    ("+" % [ succ x; y ], succ ("+" % [ x; y ]));
    ("*" % [ zero; y ], zero);
    ("*" % [ succ x; y ], "+" % [ y; "*" % [ x; y ] ]);
    ("!" % [ zero ], succ zero);
    ("!" % [ succ x ], "*" % [ succ x; "!" % [ x ] ]);
    ("<=" % [ zero; y ], constant "true");
    ("<=" % [ succ x; zero ], constant "false");
    ("<=" % [ succ x; succ y ], "<=" % [ x; y ]);
    ("insert" % [ x; nil ], cons x nil);
    ("insert" % [ x; cons y rest ], "place" % [ "<=" % [ x; y ]; x; y; rest ]);
    ("place" % [ constant "true"; x; y; rest ], cons x (cons y rest));
    ("place" % [ constant "false"; x; y; rest ], cons y ("insert" % [ x; rest ]));
    ("sort" % [ nil ], nil);
    ("sort" % [ cons x rest ], "insert" % [ x; "sort" % [ rest ] ]);
  ]

let steps = ref 0

let rec first_rule term = function
  | [] -> raise No_match
  | (left, right) :: others -> ( try (matching [] left term, right) with No_match -> first_rule term others)

let rec normalize bindings = function
  | Var name -> List.assoc name bindings
  | Term (f, arguments) -> (
      let term = Term (f, List.map (normalize bindings) arguments) in
      match first_rule term rules with
      | bindings, right ->
          incr steps;
          normalize bindings right
      | exception No_match -> term)

let rec of_int n = if n = 0 then zero else succ (of_int (n - 1))
let rec to_int = function Term ("s", [ n ]) -> 1 + to_int n | _ -> 0
let of_list numbers = List.fold_right (fun n rest -> "cons" % [ of_int n; rest ]) numbers (constant "nil")
let rec to_list = function Term ("cons", [ n; rest ]) -> to_int n :: to_list rest | _ -> []
let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 320

let () =
  let digest = ref 0 in
  for round = 1 to size do
    let factorial = to_int (normalize [] ("!" % [ of_int (5 + (round mod 3)) ])) in
    let sorted = to_list (normalize [] ("sort" % [ of_list (List.init 50 (fun i -> i * (round + 7) mod 31)) ])) in
    digest := List.fold_left (fun digest n -> ((digest * 31) + n) mod 1_000_003) !digest (factorial :: sorted)
  done;
  Printf.printf "digest %d after %d steps\n" !digest !steps
