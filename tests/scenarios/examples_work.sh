# shellcheck shell=bash
# The examples do what their comments say.
examples=$PERCAML_SOURCE/examples

prints $'     3 the\n     2 and' percaml run -O0 "$examples/word_frequencies.ml" -- 2 <<<'The cat and the dog, and THE.'

puzzle=53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79
says 0 '^345286179$' percaml run -O0 "$examples/sudoku.ml" -- "$puzzle"
says 0 'no solution' percaml run -O0 "$examples/sudoku.ml" -- "55${puzzle:2}"

needs ocamllex ocamlyacc dune
printf '%s\n' 'r = 2' 'pi * r ^ 2' '1 + + 2 3' '-2 ^ 2 - 1 - 1 # a comment' 'x' '?' >input
answers=$'12.5664\nline 3 is malformed\n-6\nx is not defined\nline 6 is malformed'
prints "$answers" percaml run -O0 --stats --verify-ir "$examples/calculator" <input 2>stats
grep -q 'leaked=0' stats

cp -r "$examples/calculator" .
PATH=$(dirname "$PERCAML"):$PATH dune build --root calculator 2>/dev/null
prints "$answers" calculator/_build/default/calculator <input
