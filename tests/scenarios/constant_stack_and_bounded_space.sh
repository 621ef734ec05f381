# shellcheck shell=bash
# The usual stack is large enough to hide a frame that should not be there, so these programs run again in 2 MB.

language=$PERCAML_SOURCE/tests/language
for level in -O0 -O2; do
  for name in limits/{tail_calls_of_every_kind,deep_structures,long_lists} \
    traps/{tail_call_with_values_to_release,tail_calls_with_unboxed_results}; do
    percaml build "$level" "$language/$name.ml" -o program
    prints "$(<"$language/$name.expected")" env PERCAML_STACK_MB=2 ./program
  done
  percaml build "$level" --stats "$language/traps/reader_does_not_keep_its_argument.ml" -o program
  between 100000 1000000 peak_bytes ./program
done
