# shellcheck shell=bash
# With reuse an insertion allocates only its new leaf; without, it copies the whole path.

source=$PERCAML_SOURCE/benchmarks/perceus/rbtree.ml
percaml build --stats "$source" -o reusing
between 100000 101000 allocations ./reusing 100000
percaml build --stats --disable=reuse "$source" -o copying
between 1000001 10000000 allocations ./copying 100000
