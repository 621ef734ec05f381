// Examples of the values that reach some place in a match.

#ifndef PERCAML_FRONTEND_TYPING_CHECKS_EXAMPLE_H
#define PERCAML_FRONTEND_TYPING_CHECKS_EXAMPLE_H

#include "frontend/typing/checks/matrix.h"

// One step from a matrix to a smaller one: a branch of its first column, or with no branch, the values that have none
// of the column's heads. The steps from the whole match describe a value in preorder, and what they leave out is `_`.
typedef struct ExampleStep {
  const MatrixColumn *column;
  const MatrixBranch *branch;
} ExampleStep;
typedef VECTOR(ExampleStep) ExampleSteps;

// The value as a pattern, or NULL when the equations of GADTs show that `type` has no such value. With
// `looks_inside`, each `_` is also searched a little way for an empty type.
const char *example_find(MatrixWork *work, ExampleSteps steps, Type *type, bool looks_inside);

#endif
