// Checks expressions. The expected type is pushed inward before the parts are looked at, since it chooses among
// constructors and fields, makes a string a format, and is what a GADT case refines.

#ifndef PERCAML_FRONTEND_TYPING_EXPRESSION_H
#define PERCAML_FRONTEND_TYPING_EXPRESSION_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

TypedExpr *check_expression(Checker *checker, const SyntaxExpr *syntax, Type *expected);
TypedExpr *infer_expression(Checker *checker, const SyntaxExpr *syntax);

// A VARIABLE, which may be an inline record.
TypedExpr *infer_variable(Checker *checker, const SyntaxExpr *syntax);

// `(value : t)`, `(value :> t)` or `(value : t :> u)`.
TypedExpr *check_annotated(Checker *checker, const SyntaxExpr *value, SyntaxAnnotation annotation, Location location,
                           Type *expected);

// Checks the coercion of an annotation on a value of type `source`, and returns its target.
Type *coerce(Checker *checker, Type *source, SyntaxAnnotation annotation, Location location);

TypedExpr *typed_expr_create(Checker *checker, TypedExprTag tag, Location location, Type *type);

// The same, once `type` has been unified with `expected`.
TypedExpr *typed_expr_of_type(Checker *checker, TypedExprTag tag, Location location, Type *type, Type *expected);

#endif
