(* RUN: ir --after reuse --only f *)
let f = function
  | [] -> []
  | n :: rest ->
      let rec halve n = if n mod 2 = 0 then halve (n / 2) else n :: rest in
      halve n
(* CHECK: let ru = drop_reuse *)
(* CHECK: join rec *)
(* CHECK: Cons@ru( *)
