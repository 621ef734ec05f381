# shellcheck shell=bash
# What the library does with standard input, standard error, signals and forgotten channels.

cat >main.ml <<'END'
exception Odd of int * string * float
let lines () =
  let first = read_int () in
  print_int (first + String.length (read_line ()));
  Scanf.scanf " %d %s" (Printf.printf " %d %s")
let forget () =
  for i = 1 to 5000 do output_string (open_out "forgotten") (string_of_int i) done;
  print_string (input_line (open_in "forgotten"))
let signals () =
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun n -> print_string (if n = Sys.sigusr1 then "handled" else "other")));
  ignore (Sys.command "kill -USR1 $PPID; sleep 0.1")
let () =
  match Sys.argv.(1) with
  | "lines" -> lines ()
  | "forget" -> forget ()
  | "signals" -> signals ()
  | "unflushed" ->
      let out = open_out "unflushed" in
      output_string out "kept"; at_exit (fun () -> output_char out '!'); exit 3
  | "assert" -> assert false
  | "huge" -> ignore (Sys.opaque_identity (Bytes.create Sys.max_string_length))
  | _ -> raise (Odd (-1, "two", 3.))
END
percaml build -O0 main.ml -o main

prints '43 7 end' ./main lines <<<$'40\nabc\n 7 end'
(ulimit -n 64 && prints 5000 ./main forget)
prints handled ./main signals
says 3 '' ./main unflushed
prints 'kept!' cat unflushed
says 2 '^Fatal error: exception Assert_failure\("main.ml", 20, 16\)$' ./main assert
says 2 '^Fatal error: exception Out_of_memory$' ./main huge
says 2 '^Fatal error: exception Main.Odd\(-1, "two", _\)$' ./main odd
