// The IR's parser and checker. What they accept must print as a text that reads back and prints the same.

#include <stdlib.h>
#include <string.h>

#include "ir/text/parse.h"
#include "ir/text/print.h"
#include "tests/fuzz/harness.h"

static Source *reprint(Context *context, const Source *source) {
  Text text = {.arena = context->arena};
  ir_print(&text, ir_parse(context, source), (PrintOptions){0});
  return source_create(context->arena, "printed.pir", text.bytes, text.length);
}

static void round_trip(Context *context, Source *source) {
  const Source *first = reprint(context, source);
  Context strict = *context; // an error now exits, which libFuzzer reports
  strict.on_error = NULL;
  strict.messages = stderr;
  const Source *second = reprint(&strict, first);
  if (first->length != second->length || memcmp(first->text, second->text, first->length) != 0) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fuzz_run(data, size, round_trip);
  return 0;
}
