# shellcheck shell=bash
# A small program stays small, and one that exhausts its stack or its heap says so, after what it had printed.

limited() { (ulimit -v 200000 && "$@"); }

cat >small.ml <<'END'
let rec peak channel =
  match String.split_on_char ':' (input_line channel) with [ "VmHWM"; size ] -> size | _ -> peak channel

let () = print_endline (String.trim (peak (open_in "/proc/self/status")))
END
percaml build small.ml -o small
read -r kilobytes _ < <(./small)
((kilobytes < 4096)) || fail "a small program takes $kilobytes kB"
says 0 kB limited ./small

cat >stack.ml <<'END'
let rec down n = if n < 0 then [] else List.rev (n :: down (n + 1))
let () = print_string "so far "; print_int (List.length (down 0))
END
percaml build stack.ml -o stack
says 2 '^so far Fatal error: stack overflow$' limited ./stack

cat >heap.ml <<'END'
let rec grow list = if Sys.opaque_identity false then list else grow (Bytes.create 30 :: list)
let () = print_string "so far "; print_int (List.length (grow []))
END
percaml build heap.ml -o heap
says 2 '^so far Fatal error: out of memory$' limited ./heap

needs valgrind
cat >checked.ml <<'END'
let () = print_int (List.length (List.map string_of_int (List.init 1000 Fun.id)))
END
percaml build --check-heap checked.ml -o checked
says 0 'total heap usage: [0-9],[0-9]{3} allocs' valgrind --error-exitcode=1 ./checked
