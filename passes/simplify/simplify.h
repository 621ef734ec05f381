// The simplifier, which the optimizing passes share: each makes a plain rewrite, and leaves the tidying to it.

#ifndef PERCAML_PASSES_SIMPLIFY_SIMPLIFY_H
#define PERCAML_PASSES_SIMPLIFY_SIMPLIFY_H

#include "passes/passes.h"

typedef enum Inlining {
  INLINING_NONE,
  INLINING_CALLS,   // everywhere but in entries, which stay small so that a known closure can become a direct call
  INLINING_ENTRIES, // only there
  INLINING_UNROLLS, // only the copies that `unroll` made
} Inlining;

// INLINING_CALLS, unless the `inline` pass is left out.
Inlining simplify_inlining(const PassOptions *options);

// Simplifies every function, callees first, and removes those that are no longer needed.
void simplify_program(Program *program, Inlining inlining);

#endif
