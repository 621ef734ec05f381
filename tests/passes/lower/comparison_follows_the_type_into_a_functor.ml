(* RUN: ir --library --as-built --after inline *)
module Points = Set.Make (struct type t = int * string let compare = compare end)

let () = print_int (Points.cardinal (Points.add (Array.length Sys.argv, "a") (Points.singleton (1, Sys.argv.(0)))))
(* CHECK-NOT: %poly_ *)
(* CHECK: %string_compare *)
(* CHECK-NOT: %poly_ *)
