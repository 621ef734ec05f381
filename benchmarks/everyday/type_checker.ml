(* Hindley-Milner inference with union-find and levels, on generated programs. The argument is how many there are. *)

module Env = Map.Make (String)

type expr =
  | Int of int
  | Var of string
  | Fun of string * expr
  | Apply of expr * expr
  | Let of string * expr * expr
  | Pair of expr * expr

type ty = Con of string * ty list | Arrow of ty * ty | Variable of variable ref | Generic of int
and variable = Unbound of int * int | Link of ty

exception Type_error of string

let counter = ref 0

let fresh level =
  incr counter;
  Variable (ref (Unbound (!counter, level)))

let rec find = function
  | Variable ({ contents = Link t } as cell) ->
      let root = find t in
      cell := Link root;
      root
  | t -> t

let rec occurs id level t =
  match find t with
  | Variable ({ contents = Unbound (other, other_level) } as cell) ->
      if other = id then raise (Type_error "cyclic type");
      if other_level > level then cell := Unbound (other, level)
  | Arrow (a, b) ->
      occurs id level a;
      occurs id level b
  | Con (_, arguments) -> List.iter (occurs id level) arguments
  | Variable _ | Generic _ -> ()

let rec unify a b =
  match (find a, find b) with
  | Variable x, Variable y when x == y -> ()
  | Variable ({ contents = Unbound (id, level) } as cell), t | t, Variable ({ contents = Unbound (id, level) } as cell)
    ->
      occurs id level t;
      cell := Link t
  | Arrow (a1, b1), Arrow (a2, b2) ->
      unify a1 a2;
      unify b1 b2
  | Con (x, xs), Con (y, ys) when x = y -> List.iter2 unify xs ys
  | _ -> raise (Type_error "clash")

let rec generalize level t =
  match find t with
  | Variable { contents = Unbound (id, own) } when own > level -> Generic id
  | Arrow (a, b) -> Arrow (generalize level a, generalize level b)
  | Con (name, arguments) -> Con (name, List.map (generalize level) arguments)
  | t -> t

let instantiate level scheme =
  let copies = ref [] in
  let rec copy t =
    match find t with
    | Generic id -> (
        match List.assoc_opt id !copies with
        | Some variable -> variable
        | None ->
            let variable = fresh level in
            copies := (id, variable) :: !copies;
            variable)
    | Arrow (a, b) -> Arrow (copy a, copy b)
    | Con (name, arguments) -> Con (name, List.map copy arguments)
    | t -> t
  in
  copy scheme

let rec infer env level = function
  | Int _ -> Con ("int", [])
  | Var name -> instantiate level (Env.find name env)
  | Fun (name, body) ->
      let parameter = fresh level in
      Arrow (parameter, infer (Env.add name parameter env) level body)
  | Apply (f, argument) ->
      let result = fresh level in
      let callee = infer env level f in
      unify callee (Arrow (infer env level argument, result));
      result
  | Let (name, bound, body) -> infer (Env.add name (generalize level (infer env (level + 1) bound)) env) level body
  | Pair (a, b) -> Con ("pair", [ infer env level a; infer env level b ])

let rec weight t =
  match find t with
  | Arrow (a, b) -> 1 + weight a + weight b
  | Con (_, arguments) -> List.fold_left (fun total t -> total + weight t) 1 arguments
  | Variable _ | Generic _ -> 1

let prelude =
  let a = Generic (-1) and b = Generic (-2) and c = Generic (-3) in
  let ( @-> ) x y = Arrow (x, y) and list t = Con ("list", [ t ]) and pair x y = Con ("pair", [ x; y ]) in
  Env.of_list
    [
      ("f0", a @-> a); ("fst", pair a b @-> a); ("wrap", a @-> list a); ("head", list a @-> a);
      ("map", (a @-> b) @-> list a @-> list b); ("compose", (b @-> c) @-> (a @-> b) @-> a @-> c);
    ]

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3fffffffffff;
  (!seed lsr 16) mod bound

(* Each definition is an identity function, built from earlier ones in a roundabout way. A few are ill-typed. *)
let generate definitions =
  let call name arguments = List.fold_left (fun f x -> Apply (f, x)) (Var name) arguments in
  let earlier i = Var ("f" ^ string_of_int (random i)) in
  let rec body i depth =
    if depth = 0 then Var "x"
    else
      let inner = body i (depth - 1) in
      match random 4 with
      | 0 -> call "fst" [ Pair (inner, Pair (earlier i, Int depth)) ]
      | 1 -> call "head" [ call "map" [ earlier i; call "wrap" [ inner ] ] ]
      | 2 -> call "compose" [ earlier i; earlier i; inner ]
      | _ -> Let ("y", inner, if random 2000 = 0 then Apply (Int 0, Var "y") else Apply (earlier i, Var "y"))
  in
  let rec program i =
    if i = definitions then Pair (earlier i, call "map" [ earlier i ])
    else
      let bound = Fun ("x", body i 8) in
      Let ("f" ^ string_of_int i, bound, program (i + 1))
  in
  program 1

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 1600

let () =
  let total = ref 0 and rejected = ref 0 in
  for _ = 1 to size do
    match infer prelude 0 (generate 100) with t -> total := !total + weight t | exception Type_error _ -> incr rejected
  done;
  Printf.printf "weight %d, rejected %d, variables %d\n" !total !rejected !counter
