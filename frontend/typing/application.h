// Checks applications, and matches their labelled and optional arguments with the function's parameters.

#ifndef PERCAML_FRONTEND_TYPING_APPLICATION_H
#define PERCAML_FRONTEND_TYPING_APPLICATION_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

TypedExpr *check_application(Checker *checker, const SyntaxExpr *syntax, Type *expected);

// As `check_expression`; and where a plain function is expected, one that starts with optional parameters will do.
TypedExpr *check_argument(Checker *checker, const SyntaxExpr *syntax, Type *expected);

// "~l" or "?l".
const char *label_text(Checker *checker, SyntaxLabel label);

#endif
