# shellcheck shell=bash
# The views of `percaml ir`: the user's functions, the whole program, differences, colours, and the page.
cat >double.ml <<'END'
let[@inline never] rec double = function
  | [] -> [] (* </pre><script>document.title = "injected"</script> *)
  | x :: rest -> (2 * x) :: double rest

let () = List.iter (fun n -> print_string (string_of_int n ^ "<b>")) (double (List.init 3 succ))
END

percaml ir -O0 double.ml >view
grep -q '^fun double' view
if grep -q -e '^fun List' -e $'\033' view; then fail "the library or colours are shown"; fi
says 0 '^fun List.iter' percaml ir -O0 --library double.ml
says 2 'Did you mean double\?' percaml ir --only dubble double.ml

percaml ir --after closure double.ml >double.pir
prints '2<b>4<b>6<b>' percaml run --verify-ir double.pir
says 2 'starts after the pass closure' percaml ir --after lower double.pir
sed 1s/closure/closur/ double.pir >wrong.pir
says 2 'Did you mean closure\?' percaml check wrong.pir

percaml ir -O0 --after reuse --diff --only double double.ml >changes
says 0 '^- .*drop ' cat changes
says 0 '^\+ .*drop.reuse ' cat changes
says 0 '^=== perceus$' percaml ir --diff double.ml

if command -v script >/dev/null; then
  on_terminal() { TERM=xterm script -qec "'$PERCAML' ir -O0 double.ml" /dev/null </dev/null; }
  NO_COLOR='' says 0 $'\033\\[[0-9;]*mdup' on_terminal
  NO_COLOR=1 prints "$(sed 's/$/\r/' view)" on_terminal
fi

percaml ir --html page.html double.ml
needs chromium
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync "--user-data-dir=$PWD/profile")
if ((EUID == 0)); then flags+=(--no-sandbox); fi
chromium "${flags[@]}" --dump-dom "file://$PWD/page.html#function=double&stage=reuse" >shown 2>/dev/null
says 0 '<title>percaml: the passes</title>' cat shown
says 0 '&lt;/pre&gt;&lt;script&gt;' cat shown
says 0 '<pre data-stage="reuse" data-counts="[0-9 ]+ 0 1" class="current">' cat shown
says 0 '<td>source</td>.*<tr class="current"><td>reuse</td>.*<td>assembly</td>' cat shown
