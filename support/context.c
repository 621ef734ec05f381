#include "support/context.h"

#include <string.h>

const Name *intern_bytes(Context *context, const char *text, size_t length) {
  return name_table_intern(context->arena, &context->names, text, length);
}

const Name *intern(Context *context, const char *text) { return intern_bytes(context, text, strlen(text)); }
