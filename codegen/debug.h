// What -g adds: DWARF that maps code to OCaml's lines and names, and a record of the frames that an exception leaves.
// Without -g these functions do nothing.

#ifndef PERCAML_CODEGEN_DEBUG_H
#define PERCAML_CODEGEN_DEBUG_H

#include "codegen/generator.h"

void debug_begin(Generator *generator);
void debug_finish(Generator *generator);

// Describes the function being built.
void debug_begin_function(Generator *generator, const Function *function);

// The place in the source of the code emitted from now on. Nowhere leaves it as it was.
void debug_set_location(Generator *generator, Location location);

// Emits a call of one of the recorders of runtime/trace.h, for the pending exception.
void debug_trace(Generator *generator, const char *recorder, Location location);

#endif
