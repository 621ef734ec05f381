// Keeping alive what comparison and hashing read from shared mutable blocks.

#include "runtime/fields.h"

#include "runtime/system.h"

#include <stdlib.h>

PcValue pc_hold(PcHeld *held, PcValue *place) {
  PcValue value = pc_load_shared(place);
  if (!pc_is_block(value)) return value;
  if (held->count == held->capacity) held->values = pc_grow(held->values, NULL, &held->capacity, sizeof value);
  return held->values[held->count++] = value;
}

void pc_let_go(PcHeld *held) {
  for (size_t i = 0; i < held->count; i++) pc_drop_block(held->values[i]);
  free(held->values);
}
