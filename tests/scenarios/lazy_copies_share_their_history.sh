# shellcheck shell=bash
# The particle filter prints the same under each strategy of Percaml.Cow. The lazy ones do work linear in the number of
# steps, in a tenth of the memory.

percaml build --stats "$PERCAML_SOURCE/benchmarks/collections/particle_filter.ml" -o filter
expected=$(./filter eager 128 400 2>/dev/null)
eager_bytes=$(statistic peak_bytes ./filter eager 128 400)

for strategy in lazy single; do
  prints "$expected" ./filter "$strategy" 128 400
  between 1 $((eager_bytes / 10)) peak_bytes ./filter "$strategy" 128 400
  allocations=$(statistic allocations ./filter "$strategy" 128 400)
  between $((3 * allocations)) $((5 * allocations)) allocations ./filter "$strategy" 128 1600
done
