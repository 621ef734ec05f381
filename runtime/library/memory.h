// The externals behind Gc.

#ifndef PERCAML_RUNTIME_LIBRARY_MEMORY_H
#define PERCAML_RUNTIME_LIBRARY_MEMORY_H

#include "runtime/value.h"

PcValue pc_gc_collect(PcValue unit);
PcValue pc_gc_return_memory(PcValue unit);

// The size of the whole process, now and at its largest.
PcValue pc_gc_resident_words(PcValue unit);
PcValue pc_gc_peak_words(PcValue unit);

#endif
