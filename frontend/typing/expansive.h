// The value restriction: an expression is expansive when evaluating it might make a mutable cell that its result keeps.

#ifndef PERCAML_FRONTEND_TYPING_EXPANSIVE_H
#define PERCAML_FRONTEND_TYPING_EXPANSIVE_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

bool expression_is_expansive(const TypedExpr *expression);

#endif
