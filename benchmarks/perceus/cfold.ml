(* Constant folding of a large symbolic expression. Reassociation turns the tree into one long spine, so the later
   passes recurse a million calls deep. The argument is the depth of the tree. *)

type expr = Var of int | Val of int | Add of expr * expr | Mul of expr * expr

let rec build depth v =
  if depth = 0 then if v = 0 then Var 1 else Val v
  else Add (build (depth - 1) (v + 1), build (depth - 1) (max (v - 1) 0))

let rec eval = function
  | Var _ -> 0
  | Val v -> v
  | Add (a, b) -> eval a + eval b
  | Mul (a, b) -> eval a * eval b

let rec append_add left right =
  match left with
  | Add (a, b) -> Add (a, append_add b right)
  | _ -> Add (left, right)

let rec append_mul left right =
  match left with
  | Mul (a, b) -> Mul (a, append_mul b right)
  | _ -> Mul (left, right)

let rec reassociate = function
  | Add (a, b) -> append_add (reassociate a) (reassociate b)
  | Mul (a, b) -> append_mul (reassociate a) (reassociate b)
  | e -> e

let rec fold = function
  | Add (a, b) -> (
      let a = fold a in
      let b = fold b in
      match (a, b) with
      | Val x, Val y -> Val (x + y)
      | Val x, Add (e, Val y) | Val x, Add (Val y, e) -> Add (Val (x + y), e)
      | _ -> Add (a, b))
  | Mul (a, b) -> (
      let a = fold a in
      let b = fold b in
      match (a, b) with
      | Val x, Val y -> Val (x * y)
      | Val x, Mul (e, Val y) | Val x, Mul (Val y, e) -> Mul (Val (x * y), e)
      | _ -> Mul (a, b))
  | e -> e

let () =
  let depth = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 20 in
  let e = build depth 1 in
  let before = eval e in
  let after = eval (fold (reassociate e)) in
  Printf.printf "%d\n%d\n" before after
