// The layer between the stacks of free cells and mimalloc's pages. It moves many cells at a time.

#ifndef PERCAML_RUNTIME_PAGES_H
#define PERCAML_RUNTIME_PAGES_H

#include "runtime/state.h"

// Once in each thread that allocates. The thread must never exit: see pages.c.
void pc_pages_start_thread(void);

// Whether this mimalloc is laid out as expected, so that this thread works on its pages directly.
bool pc_pages_are_direct(void);

// Fills slots with free cells, 4,096 at most, the best to use first in the last. Gives 0 when memory is exhausted.
int64_t pc_pages_take(intptr_t words, PcSlot *slots);
// Takes back cells, which any thread may have allocated.
void pc_pages_give(const PcSlot *slots, int64_t count);

// Takes back the cells that were set aside for later calls of `pc_pages_take`.
void pc_pages_give_fresh(void);

void *pc_pages_allocate_large(size_t bytes);

// Visits all that this thread, or every thread, has taken and not given back. Other threads must then be idle.
typedef void PcCellVisitor(void *context, PcValue block, int64_t bytes);
void pc_pages_visit(bool of_all_threads, PcCellVisitor *visit, void *context);

// Returns the memory of empty pages to the system.
void pc_pages_collect(void);

#endif
