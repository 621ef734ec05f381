# shellcheck shell=bash
# With -g an uncaught exception shows its frames, and gdb knows OCaml's lines and names.
cat >walk.ml <<'END'
let[@inline never] rec descend n =
  if n = 0 then
    raise (Failure (string_of_int (Array.length Sys.argv)))
  else 1 + descend (n - 1)

let[@inline never] start n =
  print_int (descend n)

let () = at_exit (fun () -> try ignore (List.assoc 1 []) with Not_found -> ())
let () = start 3
END

for level in -O0 -O2; do
  percaml build $level -g --verify-ir walk.ml
  says 2 '^Fatal error: exception Failure\("1"\)$' ./walk
  says 2 '^Raised at Walk.descend in file "walk.ml", line 3,' ./walk
  says 2 '^Called from Walk.descend in file "walk.ml", line 4, .* \(3 times\)$' ./walk
  says 2 '^Called from Walk.start in file "walk.ml", line 7,' ./walk
done

needs gdb
percaml build -O0 -g walk.ml
gdb -nx -batch -ex 'break walk.ml:3' -ex run -ex backtrace ./walk >session 2>&1
says 0 '^#0 +Walk.descend \(\) at walk.ml:3$' cat session
says 0 '^#3 .* Walk.descend \(\) at walk.ml:4$' cat session
says 0 '^#4 .* Walk.start \(\) at walk.ml:7$' cat session
