// Computes how each type varies with its parameters, and checks what its definition declares.

#ifndef PERCAML_FRONTEND_TYPING_VARIANCE_H
#define PERCAML_FRONTEND_TYPING_VARIANCE_H

#include "frontend/typing/checker.h"

typedef struct VarianceProblem {
  TypeDefinition *definition;
  const SyntaxTypeDeclaration *syntax;
} VarianceProblem;

// Sets the variances of a recursive group.
void variance_solve(Checker *checker, const VarianceProblem *problems, int count);

// Checks one constructor against the variances of its type.
void variance_check_constructor(Checker *checker, const DataConstructor *constructor, const unsigned *variances);

#endif
