# shellcheck shell=bash
# One program gives one result, however its file was saved.
printf '%s\n' '(* café *)' 'let () = print_string {|two' 'lines|}; print_int __LINE__; print_string "é"' >plain.ml
sed 's/$/\r/' plain.ml >crlf.ml
printf '\xef\xbb\xbf' | cat - plain.ml >marked.ml
iconv -f UTF-8 -t UTF-16 crlf.ml >wide.ml
iconv -f UTF-8 -t UTF-16BE plain.ml >big_endian.ml
sed '1s,.*,#!/usr/bin/env percaml,' plain.ml >script.ml
head -c -1 plain.ml >unfinished.ml
for file in *.ml; do prints $'two\nlines3é' percaml run -O0 "$file"; done

iconv -f UTF-8 -t LATIN1 plain.ml >latin.ml
prints $'two\nlines3\xe9' percaml run -O0 latin.ml

echo 'let () = print_string “hello”' >quotes.ml
says 2 'quot' percaml check quotes.ml
printf 'let x\xc2\xa0= 1\n' >space.ml
says 2 '[Nn]o(n)?-break' percaml check space.ml
