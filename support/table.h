// Hash tables from pointers to pointers, in an arena. A zeroed Table is empty.
//
// There is no iteration: its order would depend on addresses, and the same input must give the same executable.

#ifndef PERCAML_SUPPORT_TABLE_H
#define PERCAML_SUPPORT_TABLE_H

#include "support/arena.h"

typedef struct Table {
  struct TableEntry *entries;
  int count, capacity;
} Table;

// NULL when the key is absent.
void *table_get(const Table *table, const void *key);

// The key must not be NULL. Putting NULL removes a key.
void table_put(Arena *arena, Table *table, const void *key, const void *value);

#endif
