// How generated functions take their arguments, give their results, and signal a raise.

#ifndef PERCAML_CODEGEN_CONVENTION_H
#define PERCAML_CODEGEN_CONVENTION_H

#include "codegen/generator.h"

enum { MOST_RESULTS = 4 }; // three, and a signal

typedef struct Signature {
  LLVMTypeRef type;
  unsigned convention;
  int words, floats; // the parameters, in that order; there may be more of them than arguments
  Kinds results;
  int signal; // the result that is PC_RAISED after a raise: maybe one past the others, or -1 if there is no raise
} Signature;

// A function of the program.
typedef struct Routine {
  Value value;
  const char *symbol;
  Signature signature;
  bool is_called, may_run_again; // as far as the code emitted so far shows
} Routine;

// Looks at the tail calls of the program, whose summaries must be up to date, and declares each of its functions.
void convention_declare_functions(Generator *generator);
Routine *routine_of(const Generator *generator, const Function *function);

// Of a closure's code that takes this many arguments after the closure.
Signature closure_signature(Generator *generator, int arity);

Value add_function_with(Generator *generator, const char *name, const Signature *signature);

// The values of the parameters of the function being built.
Values convention_parameters(Generator *generator, const Signature *signature, Vars parameters);

Value emit_call(Generator *generator, const Signature *signature, Value callee, Values arguments);

// What a call gave, as the IR has it; and the word that signals a raise, if the callee has one.
Values emit_results(Generator *generator, const Signature *signature, Value call);
Value emit_signal(Generator *generator, const Signature *signature, Value call);

void emit_return(Generator *generator, const Signature *signature, Values results);
void emit_return_raised(Generator *generator, const Signature *signature);

// Returns what the call just emitted gave. `takes_no_stack` needs a callee on the same cycle of tail calls.
void emit_return_call(Generator *generator, const Signature *caller, const Signature *callee, Value call,
                      bool takes_no_stack);

#endif
