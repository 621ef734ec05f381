// The collector of what counting alone cannot free: cycles, and values that only weak references hold.

#ifndef PERCAML_RUNTIME_COLLECTOR_COLLECTOR_H
#define PERCAML_RUNTIME_COLLECTOR_COLLECTOR_H

#include "runtime/program.h"

// The runtime reaches it only through PcProcess.collect, so that a program with no use for it does not link it.
void pc_collect(PcCollection collection);

#endif
