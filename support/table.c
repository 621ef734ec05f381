#include "support/table.h"

#include <stdint.h>

typedef struct TableEntry {
  const void *key, *value;
} TableEntry;

// An arena spaces its objects evenly, and one round leaves some spacings in long runs.
static uint64_t scatter(uint64_t bits) {
  bits *= 0x9e3779b97f4a7c15U;
  return bits ^ bits >> 32;
}

static TableEntry *slot_for(const Table *table, const void *key) {
  size_t mask = (size_t)table->capacity - 1;
  size_t index = scatter(scatter((uintptr_t)key)) & mask;
  while (table->entries[index].key && table->entries[index].key != key) index = (index + 1) & mask;
  return &table->entries[index];
}

static void grow(Arena *arena, Table *table) {
  Table old = *table;
  table->capacity = old.capacity ? 2 * old.capacity : 8;
  table->entries = NEW_ARRAY(arena, TableEntry, table->capacity);
  for (int i = 0; i < old.capacity; i++)
    if (old.entries[i].key) *slot_for(table, old.entries[i].key) = old.entries[i];
}

void *table_get(const Table *table, const void *key) {
  return table->count ? (void *)slot_for(table, key)->value : NULL;
}

void table_put(Arena *arena, Table *table, const void *key, const void *value) {
  if (3 * table->count >= 2 * table->capacity) grow(arena, table);
  TableEntry *entry = slot_for(table, key);
  if (!entry->key) table->count++;
  *entry = (TableEntry){key, value};
}
