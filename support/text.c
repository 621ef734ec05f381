#include "support/text.h"

#include <stdio.h>
#include <string.h>

static void reserve(Text *text, size_t more) {
  if (text->length + more < text->capacity) return;
  text->capacity = 2 * (text->length + more) + 32;
  char *grown = arena_allocate(text->arena, text->capacity);
  if (text->length) memcpy(grown, text->bytes, text->length);
  text->bytes = grown;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
  reserve(text, length);
  if (length) memcpy(text->bytes + text->length, bytes, length);
  text->length += length;
  text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *string) { text_add_bytes(text, string, strlen(string)); }

void text_add_char(Text *text, char character) { text_add_bytes(text, &character, 1); }

void text_format(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  reserve(text, length);
  va_start(arguments, format);
  vsnprintf(text->bytes + text->length, length + 1, format, arguments);
  va_end(arguments);
  text->length += length;
}

const char *text_string(const Text *text) { return text->bytes ? text->bytes : ""; }

void text_add_utf8(Text *text, uint32_t code_point) {
  static const unsigned char first_marks[] = {0x00, 0xC0, 0xE0, 0xF0};
  int more = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  text_add_char(text, (char)(first_marks[more] | code_point >> 6 * more));
  while (more-- > 0) text_add_char(text, (char)(0x80 | (code_point >> 6 * more & 0x3F)));
}
