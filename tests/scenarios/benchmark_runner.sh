# shellcheck shell=bash
# scripts/bench reports each configuration in each format, and refuses a program whose two builds disagree.

needs "${OCAMLOPT:-ocamlopt}"
bench=$PERCAML_SOURCE/scripts/bench

echo 'let () = print_int 42' >agrees.ml
says 0 'geometric mean' "$bench" --runs 1 --ablation --no-huge-pages --json figures.json --svg chart.svg agrees.ml
prints 5 grep -c '"name": "agrees"' figures.json
says 0 '\+reuse-spec' cat chart.svg

echo 'let () = print_string Sys.argv.(0)' >differs.ml
says 2 'print different things' "$bench" differs.ml
says 2 'positive number' "$bench" --runs none
