// Translating the body of one function. control.c has its terms, match.c its matches, and operation.c what a `let`
// computes.

#ifndef PERCAML_CODEGEN_BODY_H
#define PERCAML_CODEGEN_BODY_H

#include "codegen/convention.h"
#include "codegen/slot.h"

typedef struct Body {
  Generator *generator;
  const Function *function;
  const Signature *signature;
  struct Target *restart; // where a tail call of the function itself goes; NULL if there is none
  Label propagate;        // returns PC_RAISED; NULL until it is needed
  bool is_unoptimized;
  bool may_run_again; // the code being emitted, that is
  bool is_unwinding;  // it has done nothing but drop, since an exception came
  bool has_recursed;  // it comes after a call of the function itself
  int stretch;        // numbers the runs of code with no call and no label in them
} Body;

// Defines every function of the program.
void body_define_all(Generator *generator);

void emit_term(Body *body, const Term *term);
void emit_match(Body *body, const Term *match);

// Goes on at a label that control may reach from anywhere.
void body_enter(Body *body, Label label);

Value body_atom(Body *body, Atom atom);
Values body_atoms(Body *body, Atoms atoms);
void body_bind(Body *body, const Var *var, Value value);

typedef struct Outcome {
  Values results;
  Value signal; // PC_RAISED after a raise; NULL if there can be none
} Outcome;
Outcome emit_operation(Body *body, const Term *let);

// Emits the OP_CALL or OP_APPLY of a `let` or a tail call. Gives the call, and its signature.
Value emit_program_call(Body *body, const Term *term, Signature *signature);

#endif
