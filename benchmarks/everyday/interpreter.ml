(* A tree-walking interpreter for a small functional language, with closures and environments as association lists.
   The argument is how many times the sample programs run. *)

type operator = Add | Sub | Mul | Less | Equal

type expr =
  | Int of int
  | Var of string
  | Binary of operator * expr * expr
  | If of expr * expr * expr
  | Let of string * expr * expr
  | Fun of string * expr
  | Rec of string * string * expr
  | Apply of expr * expr
  | Nil
  | Cons of expr * expr
  | Case of expr * expr * string * string * expr

type value =
  | Number of int
  | Truth of bool
  | Empty
  | Pair of value * value
  | Closure of { self : string option; parameter : string; body : expr; env : (string * value) list }

exception Runtime_error of string

let rec lookup name = function
  | [] -> raise (Runtime_error ("unbound " ^ name))
  | (key, value) :: rest -> if String.equal key name then value else lookup name rest

let binary operator a b =
  match (operator, a, b) with
  | Add, Number x, Number y -> Number (x + y)
  | Sub, Number x, Number y -> Number (x - y)
  | Mul, Number x, Number y -> Number (x * y)
  | Less, Number x, Number y -> Truth (x < y)
  | Equal, Number x, Number y -> Truth (x = y)
  | _ -> raise (Runtime_error "number expected")

let rec eval env = function
  | Int n -> Number n
  | Var name -> lookup name env
  | Binary (operator, a, b) ->
      let a = eval env a in
      let b = eval env b in
      binary operator a b
  | If (test, yes, no) -> (
      match eval env test with
      | Truth true -> eval env yes
      | Truth false -> eval env no
      | _ -> raise (Runtime_error "truth value expected"))
  | Let (name, bound, body) -> eval ((name, eval env bound) :: env) body
  | Fun (parameter, body) -> Closure { self = None; parameter; body; env }
  | Rec (name, parameter, body) -> Closure { self = Some name; parameter; body; env }
  | Apply (f, argument) -> (
      match eval env f with
      | Closure c as closure ->
          let outer = match c.self with Some name -> (name, closure) :: c.env | None -> c.env in
          eval ((c.parameter, eval env argument) :: outer) c.body
      | _ -> raise (Runtime_error "function expected"))
  | Nil -> Empty
  | Cons (head, tail) ->
      let head = eval env head in
      Pair (head, eval env tail)
  | Case (list, if_empty, head, tail, otherwise) -> (
      match eval env list with
      | Empty -> eval env if_empty
      | Pair (h, t) -> eval ((head, h) :: (tail, t) :: env) otherwise
      | _ -> raise (Runtime_error "list expected"))

let call name arguments = List.fold_left (fun f x -> Apply (f, x)) (Var name) arguments
let minus name n = Binary (Sub, Var name, Int n)

let define name parameters body rest =
  let inner = List.fold_right (fun p body -> Fun (p, body)) (List.tl parameters) body in
  Let (name, Rec (name, List.hd parameters, inner), rest)

let fibonacci n =
  let step = Binary (Add, call "fib" [ minus "n" 1 ], call "fib" [ minus "n" 2 ]) in
  define "fib" [ "n" ] (If (Binary (Less, Var "n", Int 2), Var "n", step)) @@ call "fib" [ Int n ]

let sum_of_squares n =
  let over_list if_empty otherwise = Case (Var "list", if_empty, "x", "rest", otherwise) in
  let square = Fun ("x", Binary (Mul, Var "x", Var "x")) in
  let plus = Fun ("a", Fun ("b", Binary (Add, Var "a", Var "b"))) in
  define "range" [ "n" ] (If (Binary (Equal, Var "n", Int 0), Nil, Cons (Var "n", call "range" [ minus "n" 1 ])))
  @@ define "map" [ "f"; "list" ] (over_list Nil (Cons (call "f" [ Var "x" ], call "map" [ Var "f"; Var "rest" ])))
  @@ define "fold" [ "f"; "acc"; "list" ]
       (over_list (Var "acc") (call "fold" [ Var "f"; call "f" [ Var "acc"; Var "x" ]; Var "rest" ]))
  @@ call "fold" [ plus; Int 0; call "map" [ square; call "range" [ Int n ] ] ]

let run program = match eval [] program with Number n -> n | _ -> raise (Runtime_error "number expected")
let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 250

let () =
  let total = ref 0 in
  for round = 1 to size do
    total := !total + run (fibonacci (19 + (round mod 3))) + run (sum_of_squares (5000 + round))
  done;
  Printf.printf "%d\n" !total
