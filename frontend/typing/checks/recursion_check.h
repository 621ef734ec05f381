// OCaml's check that the right sides of a `let rec` never need a value that is still being defined.

#ifndef PERCAML_FRONTEND_TYPING_CHECKS_RECURSION_CHECK_H
#define PERCAML_FRONTEND_TYPING_CHECKS_RECURSION_CHECK_H

#include "frontend/typing/typed_tree.h"

void recursion_check(Checker *checker, const TypedBindings *bindings);

// Whether the right side of a recursive binding ends in a function, a constant or a block that it builds itself, so
// that its size is known before it runs. One that does not uses no name of its group, and can be evaluated first.
bool recursion_has_static_shape(Arena *arena, const TypedExpr *value);

#endif
