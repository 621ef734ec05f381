// The data of a program: its constants, and its globals.

#ifndef PERCAML_CODEGEN_DATA_H
#define PERCAML_CODEGEN_DATA_H

#include "codegen/generator.h"

// The header of a block of this constructor, but for its count and its packed fields.
uint64_t data_header(Generator *generator, const Constructor *constructor);

// The value of any atom but a variable.
Value data_constant(Generator *generator, Atom atom);

// Gives their contents to the constants that were asked for, and to all that those refer to.
void data_fill_constants(Generator *generator);

// The address of a global.
Value data_global(Generator *generator, const Global *global);

// Read-only data, given by its address.
Value data_define_words(Generator *generator, const char *name, Values words);
Value data_define_bytes(Generator *generator, const char *name, const void *bytes, size_t size);

#endif
