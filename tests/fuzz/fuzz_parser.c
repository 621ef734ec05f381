// The lexer and the parser, on each input as an implementation and as an interface.

#include "frontend/syntax/parser.h"
#include "tests/fuzz/harness.h"

static void as_implementation(Context *context, Source *source) { parse_implementation(context, source); }
static void as_interface(Context *context, Source *source) { parse_interface(context, source); }

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_run(data, size, as_implementation);
  fuzz_run(data, size, as_interface);
  return 0;
}
