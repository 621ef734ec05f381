#include "support/vector.h"

#include <string.h>

void *vector_grow(Arena *arena, const void *items, int count, int *capacity, size_t item_size) {
  *capacity = count < 1 ? 2 : 2 * count;
  void *grown = arena_allocate(arena, (size_t)*capacity * item_size);
  if (count) memcpy(grown, items, (size_t)count * item_size);
  return grown;
}
