// The table of primitives, which the passes, the checker, the interpreter and the code generator all read.

#ifndef PERCAML_IR_PRIMITIVE_H
#define PERCAML_IR_PRIMITIVE_H

// What an operation may do besides giving its result.
typedef unsigned Effects;
enum {
  EFFECT_PURE = 0,
  EFFECT_RAISES = 1 << 0,
  EFFECT_ALLOCATES = 1 << 1,
  EFFECT_IDENTITY = 1 << 2,     // two evaluations may differ, though an unused one can go
  EFFECT_READS_BYTES = 1 << 3,  // uncounted contents: of strings, and of arrays of integers or floats
  EFFECT_WRITES_BYTES = 1 << 4, //
  EFFECT_READS_ARRAY = 1 << 5,  // elements of any array
  EFFECT_WRITES_ARRAY = 1 << 6, // counted elements
  EFFECT_READS = 1 << 7,        // any mutable place
  EFFECT_WRITES = 1 << 8,       // any mutable place, or the world outside
  EFFECT_LOOPS = 1 << 9,        // runs for an unbounded time
  EFFECT_GROWS = 1 << 10,       // allocates without a bound
  EFFECT_ANY = (1 << 11) - 1,
};

typedef enum Primitive {
#define PRIMITIVE(enumerator, name, operands, result, effects) PRIMITIVE_##enumerator,
#include "ir/primitives.def"
#undef PRIMITIVE
  PRIMITIVE_COUNT
} Primitive;

// The letters of `operands` and `result` are explained in primitives.def.
typedef struct PrimitiveInfo {
  const char *name, *symbol, *operands;
  char result;
  Effects effects;
} PrimitiveInfo;

const PrimitiveInfo *primitive_info(Primitive primitive);

// PRIMITIVE_COUNT when there is none of that name.
Primitive primitive_named(const char *name);

#endif
