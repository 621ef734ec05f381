// The externals behind Percaml.Foreign. An address is a tagged integer. Those that can fail raise Failure.

#ifndef PERCAML_RUNTIME_LIBRARY_FOREIGN_H
#define PERCAML_RUNTIME_LIBRARY_FOREIGN_H

#include "runtime/value.h"

PcValue pc_foreign_open(PcValue path);
PcValue pc_foreign_symbol(PcValue library, PcValue name); // library 0 is the program

// `codes` gives the result's type and then each parameter's: v is void; b, h, i and l are signed integers of 1, 2, 4
// and 8 bytes, and B, H and I unsigned ones; f and d are floats; p is a pointer; braces enclose a structure's fields.
// `fixed` counts the parameters before the variable ones, or is -1.
PcValue pc_foreign_prepare(PcValue codes, PcValue fixed);

// `arguments` is the address of a table of their addresses. Gives errno.
PcValue pc_foreign_call(PcValue interface, PcValue code, PcValue arguments, PcValue result);

// A C function that applies the handler to a pair of such a table and the address of a zeroed result. The handler must
// not raise. The function exists for as long as the returned block.
PcValue pc_foreign_trampoline(PcValue interface, PcValue handler);
PcValue pc_foreign_entry(PcValue trampoline);

PcValue pc_foreign_address(PcValue bytes);
PcValue pc_foreign_string(PcValue address);
PcValue pc_foreign_load(PcValue address, PcValue size); // an int64, zero-extended
PcValue pc_foreign_store(PcValue address, PcValue size, PcValue bits);
PcValue pc_foreign_keep_alive(PcValue value);

#endif
