# shellcheck shell=bash
# --profile-reuse ranks the lines whose reuse fails, and Percaml.assert_unique stops at the first shared value.

cat >profile.ml <<'END'
let[@inline never] rec bump = function [] -> [] | x :: rest -> (x + 1) :: bump rest
let[@inline never] rec double = function [] -> [] | x :: rest -> (x * 2) :: double rest

let () =
  let kept = List.init 100 Fun.id in
  let copy = (Sys.opaque_identity double) (bump (bump (List.init 7 Fun.id)) @ kept) in
  print_int (List.length copy + List.length kept)
END
for option in -O0 -O2 --interpret; do
  percaml run --verify-ir --profile-reuse "$option" profile.ml >output 2>report
  prints 207 cat output
  says 0 '^ +100 +107 +profile.ml:2$' sed -n 3p report
  says 0 '^ +0 +14 +profile.ml:1$' cat report
done

cat >unique.ml <<'END'
let[@inline never] reverse l = List.rev (Percaml.assert_unique l)

let () =
  print_int (List.hd (reverse (reverse (List.init 5 succ))));
  print_int (List.hd (reverse [ 1; 2; 3 ]) + List.length (reverse []));
  let kept = List.init 5 succ in
  let last = List.hd (reverse kept) in
  print_int (last + List.length (Sys.opaque_identity kept))
END
for option in -O0 -O2 --interpret; do
  says 2 '^13Fatal error: exception Assert_failure\("unique.ml", 1, 40\)' percaml run "$option" unique.ml
done
