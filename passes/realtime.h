// The check of [@@realtime].

#ifndef PERCAML_PASSES_REALTIME_H
#define PERCAML_PASSES_REALTIME_H

#include "ir/ir.h"

// Reports an error if a function that makes the promise can reach work that constant-time counting does not bound. It
// runs straight after closure conversion, so that the verdict depends on no optimization.
void realtime_check(Program *program);

#endif
