#include "ir/primitive.h"

#include <string.h>

enum {
  PURE = EFFECT_PURE,
  RAISES = EFFECT_RAISES,
  ALLOCATES = EFFECT_ALLOCATES,
  IDENTITY = EFFECT_IDENTITY,
  READS_BYTES = EFFECT_READS_BYTES,
  WRITES_BYTES = EFFECT_WRITES_BYTES,
  READS_ARRAY = EFFECT_READS_ARRAY,
  WRITES_ARRAY = EFFECT_WRITES_ARRAY,
  READS = EFFECT_READS,
  WRITES = EFFECT_WRITES,
  LOOPS = EFFECT_LOOPS,
};

static const PrimitiveInfo primitives[] = {
#define PRIMITIVE(enumerator, name, operands, result, effects) {#name, "pc_" #name, operands, result, effects},
#include "ir/primitives.def"
#undef PRIMITIVE
};

const PrimitiveInfo *primitive_info(Primitive primitive) { return &primitives[primitive]; }

Primitive primitive_named(const char *name) {
  int index = 0;
  while (index < PRIMITIVE_COUNT && strcmp(primitives[index].name, name) != 0) index++;
  return (Primitive)index;
}
