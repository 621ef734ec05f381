// What the two halves of the checker share.

#ifndef PERCAML_IR_CHECK_CHECKER_H
#define PERCAML_IR_CHECK_CHECKER_H

#include "ir/ir.h"

typedef struct Checker {
  Program *program;
  Arena *arena; // released when the check ends, one way or the other
  const Function *function;
  const Term *term; // NULL while the function's signature is checked
} Checker;

// Reports a fault at the current term. Given a variable, the message is the rest of a sentence that starts with it.
_Noreturn void checker_fail(Checker *checker, const Var *var, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Scopes, arities and kinds, of the whole program.
void check_form(Checker *checker);

// Of a whole program that is counted, summarized and well-formed.
void check_ownership(Checker *checker);

#endif
