// The externals behind Gc.

#ifndef PERCAML_RUNTIME_LIBRARY_MEMORY_H
#define PERCAML_RUNTIME_LIBRARY_MEMORY_H

#include "runtime/value.h"

PcValue pc_gc_is_last_holder(PcValue pair); // whether nothing else refers to the pair's first value
PcValue pc_gc_return_memory(PcValue unit);

// The size of the whole process, now and at its largest.
PcValue pc_gc_resident_words(PcValue unit);
PcValue pc_gc_peak_words(PcValue unit);

#endif
