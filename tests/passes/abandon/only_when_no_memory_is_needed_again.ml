(* RUN: ir --as-built --only main *)
let[@inline never] rec build n = if n = 0 then [] else n :: build (n - 1)
let[@inline never] rec total = function [] -> 0 | n :: rest -> n + total rest

let () =
  let first = build 10 in
  let second = build (total first) in
  print_int (total second)
(* CHECK: drop first; *)
(* CHECK: total(second) *)
(* CHECK-NEXT: %abandon(second); *)
