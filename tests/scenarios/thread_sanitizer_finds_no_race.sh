# shellcheck shell=bash
# The unit test of racing domains, with the runtime's own sources under ThreadSanitizer.

needs clang-19
echo 'int main(void) { return 0; }' >empty.c
if ! clang-19 -fsanitize=thread empty.c -lcmocka -o empty || ! ./empty; then
  echo "skipped: ThreadSanitizer or cmocka is not available"
  exit 77
fi

clang-19 -O1 -g -fsanitize=thread -D_GNU_SOURCE -I "$PERCAML_SOURCE" -o races \
  "$PERCAML_SOURCE"/{tests/unit/runtime/threads.c,runtime/*.c,runtime/threads/*.c} -lmimalloc -lcmocka -lm
says 0 PASSED ./races
