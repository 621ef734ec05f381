// Gives every fast path and primitive a symbol: once in the library, and once in the bitcode that programs inline.

#define PC_FAST
#pragma clang diagnostic ignored "-Wmissing-prototypes"

#include "runtime/primitives/primitives.h"
