(* RUN: ir --after reuse --disable=simplify,inline,unbox,specialize --only twice *)
let twice xs = match xs with [] -> ([], []) | a :: _ -> ( match xs with [] -> ([], []) | _ :: b -> ([ a ], a :: b))
(* CHECK: drop_reuse xs *)
(* CHECK-NOT: drop_reuse *)
