// Every row of ir/primitives.def, as the function `pc_<name>`. Integers are tagged PcValues, floats are doubles and raw
// values are int64_t. Those that box and unbox are in runtime/object.h.

#ifndef PERCAML_RUNTIME_PRIMITIVES_PRIMITIVES_H
#define PERCAML_RUNTIME_PRIMITIVES_PRIMITIVES_H

#include "runtime/primitives/numbers.h"
#include "runtime/primitives/sequences.h"
#include "runtime/primitives/structures.h"

#endif
