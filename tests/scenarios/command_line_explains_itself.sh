# shellcheck shell=bash
# Help, hints for what was mistyped, and a manual that leaves out no option.
echo 'let () = print_string "hello"' >a.ml

says 0 '^percaml [0-9.]+$' percaml --version
says 2 'percaml build' percaml
says 2 'Did you mean build\?' percaml biuld a.ml
says 2 'Did you mean --stats\?' percaml run --stat a.ml
says 2 'Did you mean reuse\?' percaml ir --after=resue a.ml
says 2 'Did you mean drop-spec\?' percaml build --disable=reuse,dropspec a.ml
says 2 'perceus cannot be left out' percaml build --disable=perceus a.ml
says 2 'obj, asm, llvm, exe' percaml build --emit=bytecode a.ml
says 2 '-o needs a value' percaml build a.ml -o
says 2 '--interpret is not an option of percaml build' percaml build --interpret a.ml
says 2 'No input file' percaml check
says 2 'Cannot read b.ml: No such file' percaml run b.ml
says 0 '^link +[0-9.]+ ms' percaml build -O0 --time-passes a.ml

for command in $(percaml --help | awk '/^  percaml /{print $2}'); do
  says 0 "^Usage: percaml $command" percaml "$command" --help
  for flag in $(percaml "$command" --help | awk '/^  -/{print $1}'); do
    grep -qF -- "${flag//-/\\-}" "$PERCAML_SOURCE/driver/percaml.1" || fail "the man page lacks $flag"
    grep -qF -- "\`$flag" "$PERCAML_SOURCE/docs/command-line.md" || fail "the manual lacks $flag"
  done
done

# shellcheck source=driver/completion.bash
source "$PERCAML_SOURCE/driver/completion.bash"
completions() {
  COMP_WORDS=(percaml "$@") COMP_CWORD=$#
  _percaml "$PERCAML"
  echo "${COMPREPLY[*]}"
}
prints build completions bu
prints --print-types completions check --pr
prints 'reuse reuse-spec' completions ir --after = reu
prints reuse,drop-spec completions run --disable reuse,dro
