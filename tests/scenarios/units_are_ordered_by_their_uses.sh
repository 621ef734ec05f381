# shellcheck shell=bash
# Files may be given in any order or as a folder; an interface hides what it leaves out; a cycle is shown.

mkdir program
echo 'let () = print_string "a"; print_int (Middle.next Zero.start)' >program/app.ml
echo 'let () = print_string "m" let step = 2 let next n = n + step' >program/middle.ml
echo 'val next : Zero.t -> int' >program/middle.mli
echo 'type t = int let () = print_string "z" let start = Stdlib.List.length [ () ]' >program/zero.ml
prints mza3 percaml run -O0 program
percaml check program/zero.ml program/app.ml program/middle.mli program/middle.ml

echo 'let n = Middle.step' >peek.ml
says 2 'Unbound value Middle.step' percaml check program peek.ml

echo 'val size : int' >lacking.mli
echo 'let length = 1' >lacking.ml
says 2 'The value size is required but not provided' percaml check lacking.ml lacking.mli

echo 'let a = Second.b' >first.ml
echo 'let b = Third.c' >second.ml
echo 'let c = First.a' >third.ml
says 2 'First -> Second -> Third -> First' percaml check first.ml second.ml third.ml
echo 'val a : int' >first.mli
says 2 'First -> Second -> Third -> First' percaml check first.mli first.ml second.ml third.ml

# A unit of the user's hides the library's, which its own file and `Stdlib.` still reach.
echo 'let length l = 1 + List.length l' >list.ml
echo 'let n = List.length (Stdlib.List.rev [ 1 ])' >user.ml
percaml check user.ml list.ml
echo 'let l = List.rev []' >user.ml
says 2 'Unbound value List.rev' percaml check user.ml list.ml

echo 'let f0 x = (x, x)' >doubling.ml
for i in {1..8}; do echo "let f$i x = f$((i - 1)) (f$((i - 1)) x)"; done >>doubling.ml
percaml check doubling.ml
for i in {9..30}; do echo "let f$i x = f$((i - 1)) (f$((i - 1)) x)"; done >>doubling.ml
says 2 'too large: the limit is 1000000 nodes' percaml check doubling.ml
