// Trial deletion: what would be left of a set of blocks without the references that they hold to one another?
//
// Blocks first go *on trial*, and the references among them are subtracted from their counts. A block with a count left
// is held from outside: by a variable, a global or a block not on trial. It is *acquitted*, with all that it reaches,
// and their references are added back. What stays on trial is garbage. No stack is ever scanned.

#ifndef PERCAML_RUNTIME_COLLECTOR_TRIAL_H
#define PERCAML_RUNTIME_COLLECTOR_TRIAL_H

#include "runtime/state.h"

typedef struct PcValues {
  PcValue *items;
  size_t count, capacity;
} PcValues;

typedef struct PcTrial {
  bool tries_shared;  // no other domain is running
  bool tries_acyclic; // blocks that lie on no cycle are tried too
  PcValues tried, pending;
} PcTrial;

// Each of these leaves alone a value that cannot be tried: an immediate, a constant, a token.
void pc_trial_add(PcTrial *trial, PcValue value);
void pc_trial_subtract(PcTrial *trial, PcValue value); // also adds it
void pc_trial_restore(PcTrial *trial, PcValue value);  // gives it a reference, and so acquits it

// Adds all that the blocks reach, and acquits those that are held from outside.
void pc_trial_judge(PcTrial *trial);
bool pc_is_on_trial(PcValue value);

// Frees what is still on trial, ends the trial, and gives the bytes that were tried and those that were freed.
typedef struct PcVerdict {
  int64_t tried_bytes, freed_bytes;
} PcVerdict;
PcVerdict pc_trial_finish(PcTrial *trial);

#endif
