// Reports that two types do not unify: both types, then the part that clashes.

#ifndef PERCAML_FRONTEND_TYPING_MISMATCH_H
#define PERCAML_FRONTEND_TYPING_MISMATCH_H

#include "frontend/typing/unify.h"

// What is said before each of the two types.
typedef struct Wording {
  const char *actual, *expected;
} Wording;

_Noreturn void mismatch_report(Checker *checker, Location location, Wording wording, Type *actual, Type *expected,
                               const Mismatch *mismatch);

// Unify, or report the failure.
void require_type(Checker *checker, Location location, Wording wording, Type *actual, Type *expected);
void require_expression_type(Checker *checker, Location location, Type *actual, Type *expected);
void require_pattern_type(Checker *checker, Location location, Type *actual, Type *expected);

extern const Wording pattern_wording;

// One type, for a message.
const char *type_text(Checker *checker, Type *type);

// Starts the next line of a message.
#define NEXT_LINE "\n       "

#endif
