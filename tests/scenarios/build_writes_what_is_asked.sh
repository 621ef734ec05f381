# shellcheck shell=bash
# The forms of output, C inputs, the dependency file, odd file names, and the same executable from the same input.
echo 'let[@inline never] greet name = print_string name let () = greet "hello"' >hello.ml
percaml build hello.ml
prints hello ./hello
percaml build hello.ml -o again
cmp hello again

says 0 '^Hello.greet:' percaml build --emit=asm hello.ml -o -
percaml build -O0 --emit=llvm hello.ml
grep -q 'define .*@Hello.greet' hello.ll
percaml build -O0 --emit=obj hello.ml
says 0 ' T main$' nm hello.o

# shellcheck disable=SC2016 # the name is not to be expanded
folder='my $(touch bad); `dir` #1'
mkdir "$folder"
echo 'let word = "odd"' >"$folder/words.ml"
echo 'let () = print_string Words.word' >"$folder/a b&c.ml"
percaml build -O0 "$folder" -o "$folder/it's *"
prints odd "$folder/it's *"
[[ ! -e bad ]]

echo 'long triple(long n) { return 3 * n; }' >triple.c
echo 'long triple(long); long ninefold(long n) { return triple(triple(n)); }' >ninefold.c
mkdir libraries
cc -shared -fPIC triple.c -o libraries/libtriple.so
cat >calls.ml <<'END'
external ninefold : (int [@untagged]) -> (int [@untagged]) = "none" "ninefold"
let () = print_int (ninefold 5)
END
for mode in -O0 --interpret; do prints 45 percaml run $mode calls.ml ninefold.c -L libraries -ltriple; done
says 2 'ninefold' percaml build -O0 calls.ml

needs make
mkdir 'the sources'
cp "$folder"/*.ml 'the sources'
cat >Makefile <<END
program: ; '$PERCAML' build -O0 'the sources' -o program --depfile program.d
-include program.d
END
make -s
make -q
touch -d '1 hour' 'the sources/words.ml'
if make -q 2>/dev/null; then fail "make sees no change"; fi
