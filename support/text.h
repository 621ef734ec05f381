// A string that grows at its end, in an arena. Start one with `Text text = {.arena = arena};`.

#ifndef PERCAML_SUPPORT_TEXT_H
#define PERCAML_SUPPORT_TEXT_H

#include <stdint.h>

#include "support/arena.h"

typedef struct Text {
  Arena *arena;
  char *bytes;
  size_t length, capacity;
} Text;

void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_add_char(Text *text, char character);
void text_add_utf8(Text *text, uint32_t code_point);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));

// The contents, NUL-terminated. Valid until the next addition.
const char *text_string(const Text *text);

#endif
