// The layer between the free lists and mimalloc's pages. It hands out and takes back whole lists of cells.

#ifndef PERCAML_RUNTIME_PAGES_H
#define PERCAML_RUNTIME_PAGES_H

#include "runtime/state.h"

// Once in each thread that allocates. The thread must never exit: see pages.c.
void pc_pages_start_thread(void);

// Whether this mimalloc is laid out as expected, so that this thread works on its pages directly.
bool pc_pages_are_direct(void);

// A list of at least one cell, or NULL when memory is exhausted. Sets `count` to its length.
PcCell *pc_pages_take(intptr_t words, int64_t *count);
// Takes cells of any thread, and gives their number.
int64_t pc_pages_give(PcCell *cells);

// Returns the memory of empty pages to the system.
void pc_pages_collect(void);

#endif
