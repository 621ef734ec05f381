// Interned byte strings: two names are equal when they are the same pointer.

#ifndef PERCAML_SUPPORT_NAME_H
#define PERCAML_SUPPORT_NAME_H

#include <stdbool.h>
#include <stdint.h>

#include "support/arena.h"

typedef struct Name {
  uint32_t hash;
  int length;
  char text[]; // NUL-terminated, and may hold NULs too
} Name;

typedef struct NameTable {
  const Name **slots;
  int count, capacity;
} NameTable;

const Name *name_table_intern(Arena *arena, NameTable *table, const char *text, size_t length);
bool name_is(const Name *name, const char *text);

// Orders names by their bytes, as `strcmp` does.
int name_compare(const Name *left, const Name *right);

#endif
