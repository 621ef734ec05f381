// An error ends the stage by a jump, as it does in the compiler.

#include "tests/fuzz/harness.h"

#include <stdlib.h>

static void run_until_error(Context *context, Source *source, void stage(Context *, Source *)) {
  jmp_buf on_error;
  context->on_error = &on_error;
  if (setjmp(on_error) == 0) stage(context, source);
}

void fuzz_run(const uint8_t *data, size_t size, void stage(Context *, Source *)) {
  Arena arena = {0};
  Context context = {.arena = &arena, .messages = fopen("/dev/null", "w"), .colour = size % 2};
  if (!context.messages) abort();
  run_until_error(&context, source_create(&arena, "input.ml", (const char *)data, size), stage);
  fclose(context.messages);
  arena_release(&arena);
}
