# shellcheck shell=bash
# Programs far larger than anyone types. A stage that took quadratic time would run into the test's time limit.
{
  echo 'let numbers = ['
  seq -f '%.0f;' 100000
  echo '] let () = print_int (List.fold_left ( + ) 0 numbers)'
} >list.ml
prints 5000050000 percaml run list.ml

{
  echo 'type t ='
  seq -f '| C%.0f' 1800
  seq -f '| D%.0f of int' 200
  echo 'let[@inline never] number = function'
  seq 1800 | sed 's/.*/| C& -> &/'
  seq 200 | sed 's/.*/| D& n -> n + &/'
  echo 'let () = print_int (number C1799 + number (D200 (Array.length Sys.argv)))'
} >variant.ml
prints 2000 percaml run variant.ml

{
  echo 'let[@inline never] name = function'
  seq 10000 | sed 's/.*/| & -> "case &"/'
  echo '| _ -> "none" let () = print_string (name (9998 + Array.length Sys.argv))'
} >cases.ml
prints 'case 9999' percaml run cases.ml

{
  echo 'let total = ref 0 let[@inline never] add n = total := !total + n let () ='
  seq -f 'add %.0f;' 50000
  echo 'print_int !total'
} >sequence.ml
prints 1250025000 percaml run sequence.ml
