(* An uncaught exception flushes the output, runs [at_exit], releases what was live and exits with 2. *)

exception Fatal of string * int list

let table = List.init 5 string_of_int

let rec descend n held =
  if n = 0 then raise (Fatal (List.hd table, held))
  else String.concat "" [ descend (n - 1) (n :: held); string_of_int n ]

let () =
  at_exit (fun () -> print_endline ("at exit " ^ List.nth table 4));
  print_string "not yet flushed; ";
  print_endline (descend 5 [])

let () = print_endline "never reached"
