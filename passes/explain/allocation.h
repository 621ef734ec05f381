// The allocations of a function that has been through `reuse`: what each one reuses, or why it does not.

#ifndef PERCAML_PASSES_EXPLAIN_ALLOCATION_H
#define PERCAML_PASSES_EXPLAIN_ALLOCATION_H

#include "passes/passes.h"

// A path from the start of a function, last term first.
typedef struct PathStep {
  const Term *term;
  const Arm *arm; // the one taken, if the term is a match
  const struct PathStep *before;
} PathStep;

// The drops that a token may come from.
typedef struct TokenSources {
  VECTOR(const PathStep *) drops;
  bool may_be_missing; // some path to a join point brings none
} TokenSources;

typedef struct Allocation {
  const Function *function;
  const PathStep *step; // its term, after one of the paths to it
  TokenSources sources; // no drops when it is fresh
} Allocation;
typedef VECTOR(Allocation) Allocations;

// Runs the passes that the program has yet to go through, up to and including the one named.
void allocation_run_passes(Program *program, const char *last, const PassOptions *options);

// What the term allocates, as in "the tuple"; NULL if nothing.
const char *allocation_describe(Arena *arena, const Term *term);

Allocations allocations_of(Arena *arena, const Function *function);

// As in "reuses `t`", or "is fresh: `t` is still used on line 14".
const char *allocation_verdict(Arena *arena, const Allocation *allocation);

// "`t`", or "the Node matched on line 3" for a variable with no name. `here` is where the reader is.
const char *allocation_name_block(Arena *arena, const Var *block, const PathStep *path, Location here);

// "line 14", followed by the file when that is not the one of `here`.
const char *allocation_name_line(Arena *arena, Location location, Location here);

#endif
