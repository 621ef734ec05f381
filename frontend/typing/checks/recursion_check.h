// OCaml's check that the right sides of a `let rec` never need a value that is still being defined.

#ifndef PERCAML_FRONTEND_TYPING_CHECKS_RECURSION_CHECK_H
#define PERCAML_FRONTEND_TYPING_CHECKS_RECURSION_CHECK_H

#include "frontend/typing/typed_tree.h"

void recursion_check(Checker *checker, const TypedBindings *bindings);

#endif
