// The checks on patterns: exhaustiveness, unused cases and refutations.

#ifndef PERCAML_FRONTEND_TYPING_CHECKS_MATCH_CHECK_H
#define PERCAML_FRONTEND_TYPING_CHECKS_MATCH_CHECK_H

#include "frontend/typing/typed_tree.h"

// Sets `is_exhaustive`, warns of missing and unused cases, and rejects a refutation case that can be reached.
// `subject` is the type of the matched value, and is NULL for a `try`.
void match_check_cases(Checker *checker, TypedCases *cases, Type *subject);

// The same for the one pattern of a `let` or of a parameter; returns whether it is exhaustive.
bool match_check_pattern(Checker *checker, TypedPattern *pattern, Type *subject, Location location);

// Closes the open polymorphic variants that the patterns, the rows of one match, would otherwise not cover: this is
// what gives `function `A -> 1 | `B -> 2` a parameter of type [< `A | `B ].
void match_close_variants(Checker *checker, TypedPatterns patterns);

#endif
