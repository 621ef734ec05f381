#include "support/name.h"

#include <string.h>

static uint32_t hash_bytes(const char *text, size_t length) {
  uint32_t hash = 2166136261U; // FNV-1a
  for (size_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)text[i]) * 16777619U;
  return hash;
}

static const Name **slot_for(const NameTable *table, uint32_t hash, const char *text, size_t length) {
  for (uint32_t index = hash;; index++) {
    const Name **slot = &table->slots[index & (uint32_t)(table->capacity - 1)];
    const Name *name = *slot;
    if (!name || (name->hash == hash && (size_t)name->length == length && memcmp(name->text, text, length) == 0))
      return slot;
  }
}

static void grow(Arena *arena, NameTable *table) {
  NameTable old = *table;
  table->capacity = old.capacity ? 2 * old.capacity : 1024;
  table->slots = NEW_ARRAY(arena, const Name *, table->capacity);
  for (int i = 0; i < old.capacity; i++) {
    const Name *name = old.slots[i];
    if (name) *slot_for(table, name->hash, name->text, (size_t)name->length) = name;
  }
}

const Name *name_table_intern(Arena *arena, NameTable *table, const char *text, size_t length) {
  if (!length) text = "";
  if (2 * table->count >= table->capacity) grow(arena, table);
  uint32_t hash = hash_bytes(text, length);
  const Name **slot = slot_for(table, hash, text, length);
  if (!*slot) {
    Name *name = arena_allocate(arena, sizeof(Name) + length + 1);
    name->hash = hash;
    name->length = (int)length;
    memcpy(name->text, text, length);
    *slot = name;
    table->count++;
  }
  return *slot;
}

bool name_is(const Name *name, const char *text) {
  return name && strlen(text) == (size_t)name->length && strcmp(name->text, text) == 0;
}

int name_compare(const Name *left, const Name *right) {
  int order = memcmp(left->text, right->text, (size_t)(left->length < right->length ? left->length : right->length));
  return order ? order : left->length - right->length;
}
