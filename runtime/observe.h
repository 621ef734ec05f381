// Memory operations under --stats and --check-heap. The fast paths call these first, or in place of their own work.

#ifndef PERCAML_RUNTIME_OBSERVE_H
#define PERCAML_RUNTIME_OBSERVE_H

#include "runtime/state.h"

typedef struct PcStats {
  int64_t allocations, reuses, frees, dups, drops, atomic, bytes, peak_bytes, longest_release;
} PcStats;
extern PcStats pc_stats;

typedef enum PcEvent { PC_EVENT_DUP, PC_EVENT_DROP, PC_EVENT_DECREF, PC_EVENT_TEST, PC_EVENT_REUSE } PcEvent;

// Counts and checks an operation that is about to happen to a block.
PC_SLOW void pc_observe(PcEvent event, PcValue block);
PC_SLOW PcValue pc_observed_allocate(intptr_t words);
PC_SLOW void pc_observed_free(PcValue block, intptr_t words);

void pc_stats_note_atomic(void);
void pc_stats_note_release(int64_t blocks);
void pc_stats_print(void);

// --- Only with --check-heap

// Fails, naming the operation, if the block was freed. A freed block has PC_LAYOUT_FREED until its memory is used
// again, which is tens of megabytes of frees later.
void pc_check_live(PcValue block, const char *operation);
_Noreturn void pc_heap_error(const char *message);

// Visits every block that is allocated and not freed, tokens too, oldest first. `visit` may not allocate or free.
void pc_visit_live_blocks(void (*visit)(void *context, PcValue block), void *context);
int64_t pc_live_block_count(void);

#endif
