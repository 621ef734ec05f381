// The heap's dealings with the system: where its memory comes from, and when it goes back.

#ifndef PERCAML_RUNTIME_FOOTPRINT_H
#define PERCAML_RUNTIME_FOOTPRINT_H

#include <mimalloc.h>
#include <stdint.h>

// Once, before any thread of the program starts.
void pc_footprint_start(void);

// A heap for this thread, in the arena if there is one.
mi_heap_t *pc_footprint_new_heap(void);

// Notes bytes taken from mimalloc, or given back to it if negative. It may return memory to the system.
void pc_footprint_change(int64_t bytes);

#endif
