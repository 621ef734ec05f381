// The code that sends a subject down the branches of a partition, and reads its parts there.

#ifndef PERCAML_FRONTEND_LOWER_DISPATCH_H
#define PERCAML_FRONTEND_LOWER_DISPATCH_H

#include "frontend/lower/clause.h"

// Where the code of one branch goes, and the arm that has the subject's fields there, if there is one yet.
typedef struct Outcome {
  Term **hole; // NULL if the branch is never taken
  Arm *arm;
} Outcome;

// Gives an outcome for each branch. Any other subject goes to `otherwise`, which is NULL if there can be none.
Outcome *dispatch_emit(Lowering *lowering, const Partition *partition, Label *otherwise);

// Moves the site into a branch, and gives its clauses, in which the subject's parts have taken its place. What the
// types of the patterns say is used only if it needs no equations but these.
Clauses dispatch_enter(Lowering *lowering, const Partition *partition, const Branch *branch, Outcome outcome,
                       const Equation *equations);

#endif
