(* RUN: ir --after lower --library *)
let () = Printf.printf "%s: %5.2f\n" "pi" 3.14

(* CHECK-NOT: Percaml_format.collect *)
(* CHECK: pc_format_float(102, 0, 5, 2, *)
(* CHECK-NOT: Percaml_format.collect *)
