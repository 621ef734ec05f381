# shellcheck shell=bash
# A source file gives the same result however an editor saved it.

mkdir plain
printf '%s\n' '(* déjà vu *)' 'let () = print_string "é 🐫' 'two {|lines|}' '"' 'let () = print_int __LINE__' >plain/a.ml
printf 'é 🐫\ntwo {|lines|}\n5' >expected

# Saves its standard input as the program, in a folder of the given name, and runs it.
check() {
  mkdir "$1"
  cat >"$1/a.ml"
  "$PERCAML" run --interpret "$1/a.ml" | cmp - expected
}

check unchanged <plain/a.ml
sed 's/$/\r/' plain/a.ml | check crlf
{ printf '\xef\xbb\xbf' && cat plain/a.ml; } | check byte_order_mark
{ printf '\xff\xfe' && sed 's/$/\r/' plain/a.ml | iconv -f UTF-8 -t UTF-16LE; } | check utf16_little_endian
{ printf '\xfe\xff' && iconv -f UTF-8 -t UTF-16BE plain/a.ml; } | check utf16_big_endian
iconv -f UTF-8 -t UTF-16LE plain/a.ml | check utf16_without_a_mark
sed '1s|.*|#!/usr/bin/env percaml|' plain/a.ml | check shebang
head -c -1 plain/a.ml | check no_final_newline

printf '\xe9' >expected
printf '(* \xe0 *) let () = print_string "\xe9"\n' | check latin1

printf '\xff\xfel\x00\x00\xd8' >cut.ml
"$PERCAML" check cut.ml 2>message && exit 1
grep -q 'cut.ml starts as UTF-16, but byte 4 is not valid' message
