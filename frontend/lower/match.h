// Pattern matching: `match`, `try`, `function`, parameters and `let`.

#ifndef PERCAML_FRONTEND_LOWER_MATCH_H
#define PERCAML_FRONTEND_LOWER_MATCH_H

#include "frontend/lower/expression.h"

// One name that a pattern binds.
typedef struct Variable {
  const Ident *ident;
  TypeClass class;
  ModuleType *package; // for `(module M)`; else NULL
} Variable;
typedef VECTOR(Variable) Variables;

Variables pattern_variables(Lowering *lowering, const TypedPattern *pattern);
void variables_bind(Lowering *lowering, Variables variables, Atoms values);

// A MATCH or a TRY.
void match_expression(Lowering *lowering, const TypedExpr *expr, const Destination *destination);
void match_function_cases(Lowering *lowering, const TypedCases *cases, Atom argument);
void match_parameter(Lowering *lowering, const TypedParameter *parameter, Atom argument);

// Evaluates the right side and matches it. Gives the values of the pattern's variables, and does not bind them.
Atoms match_binding(Lowering *lowering, const TypedBinding *binding, Variables variables);

#endif
