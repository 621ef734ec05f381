(* RUN: ir --as-built --after perceus *)
type expr = Int of int | Add of expr * expr | Twice of expr
type value = { number : int; steps : int list }

let rec eval = function
  | Int n -> { number = n; steps = [] }
  | Add (a, b) ->
      let a = eval a and b = eval b in
      { number = a.number + b.number; steps = a.steps @ b.steps }
  | Twice a ->
      let a = eval a in
      { number = 2 * a.number; steps = a.number :: a.steps }

let () = print_int (List.length (eval (Sys.opaque_identity (Twice (Add (Int 1, Int 2))))).steps)
(* CHECK-LABEL: fun eval( *)
(* CHECK: if %seems_shared *)
(* CHECK-NOT: dup *)
(* CHECK: eval.lent(a) *)
