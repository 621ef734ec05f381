// Which variables may hold a shared block during a call of one function whose arguments are unique.

#ifndef PERCAML_PASSES_EXPLAIN_SHARING_H
#define PERCAML_PASSES_EXPLAIN_SHARING_H

#include "ir/ir.h"

typedef enum SharingKind {
  SHARING_COPIED,   // a second reference to a variable was made
  SHARING_CONSTANT, // an immortal block
  SHARING_RETURNED, // it comes out of an array, an exception, or a function that was passed in
  SHARING_GLOBAL,   // it comes from a top-level value or from C, so even the code of a closure is unknown
} SharingKind;

// Where a shared value comes from.
typedef struct SharingCause {
  SharingKind kind;
  Location location;
  const Var *var; // COPIED
} SharingCause;

typedef struct Sharing {
  Functions functions; // the function, and all that it is known to call
  Table blocks;
} Sharing;

// The program has been through `reuse`.
Sharing sharing_infer(Arena *arena, Function *function);

// NULL when the variable's block is unique.
const SharingCause *sharing_cause(const Sharing *sharing, const Var *var);

#endif
