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

// Emits the recording of a raise, and of an exception's arrival from a call.
void debug_note_raise(Generator *generator, Location location);
void debug_note_frame(Generator *generator, Location location);

#endif
