// The slow paths of allocating and freeing: refilling a free list, emptying them all, and blocks too large for one.
//
// Emptying the lists bounds them, lets memory change size class, and sorts cells back into pages, so that what is
// allocated together lies together. It is wasted on lists that are being used again. So the interval between two
// flushes grows while they find little, and starts afresh when most of what was freed is still there.

#include "runtime/heap.h"

#include "runtime/footprint.h"
#include "runtime/pages.h"
#include "runtime/system.h"

#include <mimalloc.h>

_Thread_local PcThread pc_thread;

enum { SHORTEST_INTERVAL = 1 << 13, LONGEST_INTERVAL = 1 << 20 }; // in frees
static _Thread_local int64_t interval = SHORTEST_INTERVAL;

PC_SLOW PcCell *pc_heap_refill(intptr_t words) {
  int64_t count;
  PcCell *cells = pc_pages_take(words, &count);
  if (!cells) pc_out_of_memory();
  pc_footprint_change(count * pc_block_bytes(words));
  return cells;
}

PC_SLOW void pc_heap_flush(void) {
  int64_t found = 0;
  for (intptr_t words = 1; words <= PC_CELL_WORDS; words++) {
    int64_t count = pc_pages_give(pc_thread.cells[words]);
    pc_thread.cells[words] = NULL;
    pc_footprint_change(-count * pc_block_bytes(words));
    found += count;
  }
  if (found > interval - interval / 4)
    interval = SHORTEST_INTERVAL;
  else if (interval < LONGEST_INTERVAL)
    interval *= 2;
  pc_thread.frees_left = interval;
  pc_footprint_review();
}

bool pc_heap_can_hold(intptr_t words) {
  if (pc_block_bytes(words) < 64 * PC_MEGABYTE) return true;
  int64_t limit = pc_address_limit();
  return pc_block_bytes(words) < pc_physical_memory() && (!limit || pc_block_bytes(words) < limit);
}

PcValue pc_heap_allocate_large(intptr_t words) {
  void *memory = pc_heap_can_hold(words) ? mi_malloc(pc_block_bytes(words)) : NULL;
  if (!memory) pc_out_of_memory();
  pc_footprint_change(pc_block_bytes(words));
  return (PcValue)memory;
}

void pc_heap_free_large(PcValue block, intptr_t words) {
  mi_free((void *)block);
  pc_footprint_change(-pc_block_bytes(words));
}
