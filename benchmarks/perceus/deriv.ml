(* Repeated symbolic differentiation of x^x, with constructors that simplify as they build. The results share most of
   their subterms. The argument is the number of steps. *)

type expr = Val of int | Var of string | Add of expr * expr | Mul of expr * expr | Pow of expr * expr | Ln of expr

let rec int_pow base exponent =
  if exponent = 0 then 1
  else
    let half = int_pow base (exponent / 2) in
    if exponent mod 2 = 0 then half * half else half * half * base

let rec add a b =
  match (a, b) with
  | Val m, Val n -> Val (m + n)
  | Val 0, f | f, Val 0 -> f
  | f, Val n -> add (Val n) f
  | Val m, Add (Val n, f) -> add (Val (m + n)) f
  | f, Add (Val n, g) -> add (Val n) (add f g)
  | Add (f, g), h -> add f (add g h)
  | f, g -> Add (f, g)

let rec mul a b =
  match (a, b) with
  | Val m, Val n -> Val (m * n)
  | Val 0, _ | _, Val 0 -> Val 0
  | Val 1, f | f, Val 1 -> f
  | f, Val n -> mul (Val n) f
  | Val m, Mul (Val n, f) -> mul (Val (m * n)) f
  | f, Mul (Val n, g) -> mul (Val n) (mul f g)
  | Mul (f, g), h -> mul f (mul g h)
  | f, g -> Mul (f, g)

let pow a b =
  match (a, b) with
  | Val m, Val n -> Val (int_pow m n)
  | _, Val 0 -> Val 1
  | f, Val 1 -> f
  | Val 0, _ -> Val 0
  | f, g -> Pow (f, g)

let ln = function Val 1 -> Val 0 | f -> Ln f

let rec derive x = function
  | Val _ -> Val 0
  | Var y -> if x = y then Val 1 else Val 0
  | Add (f, g) -> add (derive x f) (derive x g)
  | Mul (f, g) -> add (mul f (derive x g)) (mul g (derive x f))
  | Pow (f, g) -> mul (pow f g) (add (mul (mul g (derive x f)) (pow f (Val (-1)))) (mul (ln f) (derive x g)))
  | Ln f -> mul (derive x f) (pow f (Val (-1)))

let rec leaves = function
  | Val _ | Var _ -> 1
  | Add (f, g) | Mul (f, g) | Pow (f, g) -> leaves f + leaves g
  | Ln f -> leaves f

let rec repeat steps f =
  if steps > 0 then begin
    let f = derive "x" f in
    Printf.printf "%d\n" (leaves f);
    repeat (steps - 1) f
  end

let () =
  let steps = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 10 in
  let x = Var "x" in
  repeat steps (pow x x)
