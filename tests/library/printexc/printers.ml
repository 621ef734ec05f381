exception Plain
exception Mixed of int * string * float * int list * bool
exception Pair of (int * int)

let show failure = print_endline (Printexc.to_string failure)

let () =
  List.iter show [ Plain; Mixed (-1, "a\n", 2., [ 1 ], true); Pair (1, 2); Exit; Not_found; Queue.Empty ];
  (try assert (Sys.opaque_identity false) with failure -> show failure);
  (try Fun.protect ~finally:(fun () -> raise Plain) ignore with failure -> show failure);
  Printexc.register_printer (function Plain -> Some "plain" | _ -> None);
  Printexc.register_printer (fun _ -> raise Not_found);
  List.iter show [ Plain; Failure "x" ];
  print_endline (Printexc.exn_slot_name (Pair (1, 2)));
  let first : int Type.Id.t = Type.Id.make () and second : int Type.Id.t = Type.Id.make () in
  Printf.printf "%b %b\n" (Type.Id.provably_equal first first <> None) (Type.Id.provably_equal first second <> None);
  at_exit (fun () -> print_endline "last action");
  at_exit (fun () -> print_endline "first action");
  Printexc.set_uncaught_exception_handler (fun failure _ -> print_string "uncaught "; show failure);
  raise Plain
