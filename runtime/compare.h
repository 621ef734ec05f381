// OCaml's structural comparison and hashing, on borrowed values.

#ifndef PERCAML_RUNTIME_COMPARE_H
#define PERCAML_RUNTIME_COMPARE_H

#include "runtime/value.h"

typedef enum PcOrder {
  PC_LESS = -1,
  PC_EQUAL,
  PC_GREATER,
  PC_UNORDERED,    // a NaN decided it, and the order is not total
  PC_ORDER_RAISED, // it met a closure or an abstract block; Invalid_argument is pending
} PcOrder;

// The order of `compare`: NaN equals itself and is below other floats, and a value equals itself unseen.
PcOrder pc_total_order(PcValue first, PcValue second);
// The order of `=` and `<`.
PcOrder pc_partial_order(PcValue first, PcValue second);

// These two read nothing but their arguments, which are strings.
__attribute__((pure)) PcOrder pc_string_order(PcValue first, PcValue second);
__attribute__((pure)) bool pc_same_bytes(PcValue first, PcValue second); // of equal lengths

static inline bool pc_are_strings(PcValue first, PcValue second) {
  return pc_is_block(first | second) && pc_block_of(first)->layout == PC_LAYOUT_STRING &&
         pc_block_of(second)->layout == PC_LAYOUT_STRING;
}

// Hashtbl.seeded_hash_param, on tagged integers.
PcValue pc_hash(PcValue meaningful, PcValue total, PcValue seed, PcValue value);

#endif
