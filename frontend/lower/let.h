// `let` and `let rec`, in expressions and in structures.

#ifndef PERCAML_FRONTEND_LOWER_LET_H
#define PERCAML_FRONTEND_LOWER_LET_H

#include "frontend/lower/lowering.h"

// `is_item` tells a `let` of a structure from one of an expression.
void lower_let(Lowering *lowering, const TypedBindings *bindings, bool is_item);

// The value of an expression of a structure, which at module level is computed by a function of its own.
Atom lower_structure_expression(Lowering *lowering, const TypedExpr *expr);

#endif
