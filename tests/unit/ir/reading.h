// Reading and checking IR in a test, with errors caught.

#ifndef PERCAML_TESTS_UNIT_IR_READING_H
#define PERCAML_TESTS_UNIT_IR_READING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "ir/text/parse.h"
#include "ir/text/print.h"

// Runs the action, and gives the error that it reports, or "".
static inline const char *error_of(Context *context, void (*action)(Context *context, void *subject), void *subject) {
  char *message = NULL;
  size_t length = 0;
  jmp_buf on_error;
  context->messages = open_memstream(&message, &length);
  context->on_error = &on_error;
  if (!setjmp(on_error)) action(context, subject);
  fclose(context->messages);
  context->messages = stderr;
  context->on_error = NULL;
  const char *copy = arena_string(context->arena, message, length);
  free(message);
  return copy;
}

static inline Program *read_text(Context *context, const char *text) {
  return ir_parse(context, source_create(context->arena, "test.pir", text, strlen(text)));
}

static inline const char *text_of(const Program *program) {
  Text text = {.arena = program->arena};
  ir_print(&text, program, (PrintOptions){0});
  return text_string(&text);
}

#endif
