// Checks functions, their parameters, and locally abstract types.

#ifndef PERCAML_FRONTEND_TYPING_FUNCTION_H
#define PERCAML_FRONTEND_TYPING_FUNCTION_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

TypedExpr *check_function(Checker *checker, const SyntaxExpr *syntax, Type *expected);

// `fun (type a) -> e`
TypedExpr *check_newtype(Checker *checker, const SyntaxExpr *syntax, Type *expected);

#endif
