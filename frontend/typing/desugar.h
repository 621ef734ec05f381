// Rewritings of the syntax tree that depend on types or on scopes, which is why the parser cannot make them.

#ifndef PERCAML_FRONTEND_TYPING_DESUGAR_H
#define PERCAML_FRONTEND_TYPING_DESUGAR_H

#include "frontend/typing/checker.h"

SyntaxPath *desugar_name(Checker *checker, const char *name, Location location);

// `[a; b]` as `a :: b :: []`.
SyntaxExpr *desugar_list(Checker *checker, const SyntaxExpr *list);
SyntaxPattern *desugar_list_pattern(Checker *checker, const SyntaxPattern *list);

// The two sides of a binding, each with the annotation that concerns it. A polymorphic annotation is on neither.
SyntaxPattern *desugar_bound_pattern(Checker *checker, const SyntaxBinding *binding);
SyntaxExpr *desugar_bound_value(Checker *checker, const SyntaxBinding *binding);

// Whether the pattern or one of its parts has that tag.
bool pattern_contains(const SyntaxPattern *pattern, SyntaxPatternTag tag);

#endif
