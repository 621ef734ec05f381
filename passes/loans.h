// For `borrow`: which variable keeps which alive within one function, and so which parameters of its join points can
// be borrowed.

#ifndef PERCAML_PASSES_LOANS_H
#define PERCAML_PASSES_LOANS_H

#include "ir/ir.h"

typedef struct Writer {
  int order;
  Summary summary;
} Writer;

typedef struct Loans {
  Arena *arena;
  const Function *function;
  int order;
  Table order_of; // by call and by join point
  VECTOR(Writer) writers;
  VECTOR(struct Target *) targets;
} Loans;

// Sets `is_borrowed` and `lender` of the join points' parameters, given those of the function, which must have its
// liveness. The answers below are kept in the variables' `scratch`, and last as long as the arena.
Loans loans_infer(Arena *arena, Function *function);

// The function's parameter that the variable is, or is an immutable part of; or NULL.
Var *loans_source_parameter(Var *var);

// Whether the atom stays alive for the function's whole call, without the function owning it.
bool loans_outlasts_call(const Loans *loans, Atom atom);

// Whether something keeps the atom alive until this call has returned, whatever the callee does with it.
bool loans_is_retained(const Loans *loans, Atom atom, const Term *call);

#endif
