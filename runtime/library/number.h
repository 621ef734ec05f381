// Text to numbers, and the operations on floats that are neither primitives nor plain calls of the C library.

#ifndef PERCAML_RUNTIME_LIBRARY_NUMBER_H
#define PERCAML_RUNTIME_LIBRARY_NUMBER_H

#include "runtime/value.h"

// These raise Failure on a malformed or overflowing literal.
PcValue pc_int_of_string(PcValue text);
PcValue pc_int32_of_string(PcValue text);
PcValue pc_int64_of_string(PcValue text);
PcValue pc_nativeint_of_string(PcValue text);
PcValue pc_float_of_string(PcValue text);

PcValue pc_float_frexp(PcValue value);
PcValue pc_float_modf(PcValue value);

// On unboxed arguments.
double pc_float_ldexp(double value, intptr_t exponent);
int64_t pc_single_bits(double value);
double pc_single_of_bits(int32_t bits);

#endif
