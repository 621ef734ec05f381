(* Indexed types, existentials, equality witnesses and refuted cases. One function returns values of every kind. *)

type _ expr =
  | Int : int -> int expr
  | Float : float -> float expr
  | Less : 'a expr * 'a expr -> bool expr
  | Scale : float expr * int expr -> float expr
  | If : bool expr * 'a expr * 'a expr -> 'a expr
  | Pair : 'a expr * 'b expr -> ('a * 'b) expr
  | First : ('a * _) expr -> 'a expr
  | Map : ('a -> 'b) * 'a expr -> 'b expr

let rec eval : type a. a expr -> a = function
  | Int n -> n
  | Float x -> x
  | Less (a, b) -> eval a < eval b
  | Scale (x, n) -> eval x *. float (eval n)
  | If (test, a, b) -> if eval test then eval a else eval b
  | Pair (a, b) -> (eval a, eval b)
  | First pair -> fst (eval pair)
  | Map (f, e) -> f (eval e)

type _ ty = Number : int ty | Real : float ty | Many : 'a ty -> 'a array ty
type (_, _) equal = Refl : ('a, 'a) equal
type dynamic = Dynamic : 'a ty * 'a -> dynamic

let rec same : type a b. a ty -> b ty -> (a, b) equal option =
 fun a b ->
  match (a, b) with
  | Number, Number -> Some Refl
  | Real, Real -> Some Refl
  | Many a, Many b -> ( match same a b with Some Refl -> Some Refl | None -> None)
  | _ -> None

let rec total : type a. a ty -> a -> float =
 fun ty x -> match ty with Number -> float x | Real -> x | Many t -> Array.fold_left (fun s y -> s +. total t y) 0. x

let cast : type a. a ty -> dynamic -> a option =
 fun wanted (Dynamic (ty, x)) -> match same ty wanted with Some Refl -> Some x | None -> None

type _ arguments = [] : string arguments | ( :: ) : 'a ty * 'b arguments -> ('a -> 'b) arguments

let rec collect : type f. float -> f arguments -> f =
 fun sum -> function [] -> string_of_float sum | ty :: rest -> fun x -> collect (sum +. total ty x) rest

type empty = |

let certain : (int, empty) result -> int = function Ok n -> n | Error _ -> .
let only_number : int ty -> string = function Number -> "number" | _ -> .

let () =
  let e = If (Less (Float 1., Scale (Float 0.75, Int 2)), First (Pair (Float 2.5, Int 0)), Float 0.) in
  Printf.printf "%g %s\n" (eval e) (eval (Map (string_of_int, Int 4)));
  let values =
    [| Dynamic (Number, 3); Dynamic (Many Real, [| 1.5; 2. |]); Dynamic (Many (Many Number), [| [| 7 |] |]) |]
  in
  Array.iter (fun (Dynamic (type a) ((ty, x) : a ty * a)) -> Printf.printf "%g " (total ty x)) values;
  Array.iter (fun d -> match cast (Many Real) d with Some a -> print_float a.(1) | None -> print_char '-') values;
  Printf.printf "\n%s %d %s\n"
    (collect 0. [ Number; Real; Many Number ] 1 0.5 [| 2 |]) (certain (Ok 1)) (only_number Number)
