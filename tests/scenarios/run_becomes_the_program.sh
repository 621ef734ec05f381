# shellcheck shell=bash
# `percaml run` passes on input, arguments, signals and the exit status, and caches by content.
cat >echo.ml <<'END'
let () =
  Array.iteri (fun i word -> if i > 0 then print_string ("[" ^ word ^ "]")) Sys.argv;
  print_endline (input_line stdin);
  exit (Array.length Sys.argv)
END
for mode in -O0 --interpret; do
  says 4 '^\[a b\]\[--stats\]\[\]typed$' percaml run $mode echo.ml -- 'a b' --stats '' <<<typed
done

echo 'let () = print_endline "ready"; ignore (input_line stdin)' >wait.ml
mkfifo input output
"$PERCAML" run -O0 wait.ml <>input >output &
read -r _ <output
kill -TERM $!
status=0
wait $! || status=$?
((status == 128 + 15)) || fail "the status after SIGTERM is $status"

# With no linker to be had, only a cached executable can run.
echo 'let () = print_string "one"' >a.ml
prints one percaml run -O0 a.ml
touch a.ml
CC=missing prints one percaml run -O0 a.ml
CC=missing says 2 'Cannot run the linker' percaml run -O0 --no-cache a.ml
CC=missing says 2 'Cannot run the linker' percaml run -O0 --stats a.ml
cp -p a.ml before
sed -i s/one/two/ a.ml
touch -r before a.ml
prints two percaml run -O0 a.ml
PERCAML_CACHE=$PWD/a.ml/cache prints two percaml run -O0 a.ml

printf '#!/usr/bin/env -S percaml run -O0\nlet () = print_string "script"' >script.ml
chmod +x script.ml
PATH=$(dirname "$PERCAML"):$PATH prints script ./script.ml
