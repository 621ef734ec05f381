# shellcheck shell=bash
# A fixed set of random programs, from a generator that percaml itself compiles.
needs "${OCAMLOPT:-ocamlopt}"
says 0 ', 0 failed and 0 took' "$PERCAML_SOURCE/scripts/random-test" --first 1 --count 40 --no-shrink --keep kept

# Against an oracle that lies about one word, the program shrinks to little more than that word.
cat >liar <<END
#!/bin/sh
sed 's/say "]"/say "}"/' program.ml >lie.ml && exec $(command -v "${OCAMLOPT:-ocamlopt}") -w -a lie.ml -o oracle
END
chmod +x liar
OCAMLOPT=$PWD/liar says 1 'wrong output' "$PERCAML_SOURCE/scripts/random-test" --first 2 --count 1 --keep kept
(($(sed -n '/^let () = attempt/,$p' kept/seed_2.ml | wc -w) < 20)) || fail "it did not shrink: $(cat kept/seed_2.ml)"
