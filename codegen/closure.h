// Applying closures, to the number of arguments that they take or to any other.

#ifndef PERCAML_CODEGEN_CLOSURE_H
#define PERCAML_CODEGEN_CLOSURE_H

#include "codegen/convention.h"

// The operands are the closure and its arguments. Gives the call, and its signature.
Value emit_apply(Generator *generator, Values operands, Signature *signature);
Value emit_lending_apply(Generator *generator, Values operands, Signature *signature);

// The C function for `PcProgram.apply`.
Value closure_define_runtime_apply(Generator *generator);

// The table for `PcProgram.partial_code`.
Value closure_define_partial_code(Generator *generator);

// Defines the helpers that `emit_apply` has called for. It must come after every use of that.
void closure_define_appliers(Generator *generator);

#endif
