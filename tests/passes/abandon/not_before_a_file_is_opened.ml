(* RUN: ir --as-built --only main *)
let () =
  let log = open_out "log" in
  output_char log 'x';
  print_char (input_char (open_in "log"))
(* CHECK: drop log; *)
(* CHECK-NEXT: pc_channel_open_in *)
