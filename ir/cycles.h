// Which blocks of a program can lie on a cycle of references.

#ifndef PERCAML_IR_CYCLES_H
#define PERCAML_IR_CYCLES_H

#include "ir/ir.h"

// The flags PC_LAYOUT_ON_CYCLE and PC_LAYOUT_CLOSES_CYCLE. A zeroed Cycles is that of a program with no cycle.
typedef struct Cycles {
  bool are_possible;
  Table flags; // by constructor
  unsigned array_flags;
  uint64_t closing_sizes; // a bit for the size, in words modulo 64, of each constructor that closes cycles
} Cycles;

// For a program without lambdas.
Cycles cycles_find(const Program *program);

static inline unsigned cycles_flags(const Cycles *cycles, const Constructor *constructor) {
  return (unsigned)(uintptr_t)table_get(&cycles->flags, constructor);
}

// False if no constructor of this size closes cycles.
static inline bool cycles_closing_size(const Cycles *cycles, int words) {
  return cycles->closing_sizes >> words % 64 & 1;
}

#endif
