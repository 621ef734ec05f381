# shellcheck shell=bash
# A failed build says why, removes its temporary files, and leaves an earlier output whole.
mkdir temporary project
export TMPDIR=$PWD/temporary
cd project || exit
echo 'let () = print_string "earlier"' >a.ml
percaml build -O0 a.ml -o program
echo 'let () = print_string "later"' >a.ml
ln -s a.ml alias
echo 'let other = 1' >other.ml
before=$(ls -A)

is_untouched() {
  prints earlier ./program
  prints "$before" ls -A
  prints '' ls -A "$TMPDIR"
}

says 2 'Cannot write /dev/full: No space left' percaml build -O0 a.ml -o /dev/full
says 2 'Cannot write missing/program: No such file' percaml build -O0 a.ml -o missing/program
says 2 'Cannot write \.: Is a directory' percaml build -O0 a.ml -o .
TMPDIR=missing says 2 'Cannot make a temporary folder in missing' percaml build -O0 a.ml -o program
is_untouched

# A limit on the size of files stands in for a disk that fills up half-way.
with_little_room() (ulimit -f 1 && percaml "$@")
says 2 'Cannot write .*part0.o: File too large' with_little_room build -O0 a.ml -o program
says 2 'Cannot write program: File too large' with_little_room build -O0 --emit=asm a.ml -o program
is_untouched

says 2 'Cannot run the linker, cc: No such file' env -u CC PATH=/nowhere "$PERCAML" build -O0 a.ml -o program
CC=false says 2 'the linker, false, failed' percaml build -O0 a.ml -o program
is_untouched

for source in a.ml ./a.ml alias other.ml; do
  says 2 'would overwrite the source file' percaml build -O0 a.ml -o $source
done
says 2 'would overwrite the source file' percaml build -O0 a.ml --depfile a.ml
says 2 'would overwrite the source file' percaml ir a.ml --html a.ml
grep -q later a.ml

# These linkers signal the compiler that started them, at a point where it has temporary files.
for signal in TERM SEGV; do
  # shellcheck disable=SC2016 # it is for the script to expand
  printf '#!/bin/sh\nkill -%s $PPID\nexec sleep 1 >/dev/null 2>&1\n' $signal >../$signal
  chmod +x ../$signal
done
CC=../TERM says $((128 + 15)) 'percaml: interrupted' percaml build -O0 a.ml -o program
CC=../SEGV says 70 'internal error in .link.' percaml build -O0 a.ml -o program
is_untouched
