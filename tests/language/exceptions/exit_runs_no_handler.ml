(* Every frame holds a block when the program exits, and none of the handlers or finalizers may run. *)

let rec descend n =
  let held = List.init n string_of_int in
  if n = 0 then exit 3;
  (try Fun.protect ~finally:(fun () -> print_endline "finally") (fun () -> descend (n - 1))
   with _ -> print_endline "caught");
  List.iter print_string held

let () =
  at_exit (fun () -> print_endline "at exit");
  descend 5
