// The slow paths of allocating and freeing: refilling a stack of cells, emptying one, and blocks too large for one.
//
// Emptying a full stack lets its memory change size class, and sorts its cells back into pages, so that what is
// allocated together lies together. When a stack fills up again and again, some large structure is dying. Each cell
// left on the stack could then keep a whole page from the system, so its bottom moves up until the next refill.

#include "runtime/heap.h"

#include "runtime/footprint.h"
#include "runtime/pages.h"
#include "runtime/system.h"

#include <mimalloc.h>

PcThread pc_only_thread;
_Thread_local PcThread pc_own_thread;

enum { SHALLOW_SLOTS = 256, OVERFLOWS_UNTIL_SHALLOW = 8 };

typedef struct Stack {
  PcSlot *bottom, *limit;
  int64_t overflows; // since the last refill
} Stack;

static Stack only_stacks[PC_CELL_WORDS + 1];
static _Thread_local Stack own_stacks[PC_CELL_WORDS + 1];

static Stack *stack_of(intptr_t words) { return &(PC_OPTIONS.threads ? own_stacks : only_stacks)[words]; }

// The bottoms are staggered, so that they fall in different cache sets.
static PcSlot *lowest_bottom(const Stack *stack, intptr_t words) {
  return stack->limit - PC_STACK_BYTES / sizeof(PcSlot) + 32 * words;
}

static void lay_out_stacks(PcThread *thread, Stack *stacks) {
  char *memory = pc_reserve(PC_CELL_WORDS * PC_STACK_BYTES + sizeof(PcSlot), PC_STACK_BYTES);
  if (!memory) pc_out_of_memory();
  for (intptr_t words = 1; words <= PC_CELL_WORDS; words++) {
    stacks[words].limit = (PcSlot *)(memory + words * PC_STACK_BYTES);
    thread->tops[words] = stacks[words].bottom = lowest_bottom(&stacks[words], words);
  }
}

void pc_heap_start_thread(void) {
  pc_pages_start_thread();
  lay_out_stacks(&pc_own_thread, own_stacks);
  if (!only_stacks[1].limit) lay_out_stacks(&pc_only_thread, only_stacks);
}

PC_SLOW PcSlot *pc_heap_refill(intptr_t words) {
  Stack *stack = stack_of(words);
  stack->bottom = lowest_bottom(stack, words);
  stack->overflows = 0;
  int64_t count = pc_pages_take(words, stack->bottom + 1);
  if (count == 0) pc_out_of_memory();
  pc_footprint_change(count * pc_block_bytes(words));
  return stack->bottom + count;
}

static void flush(intptr_t words) {
  Stack *stack = stack_of(words);
  int64_t count = pc_thread()->tops[words] - stack->bottom;
  pc_pages_give(stack->bottom + 1, count);
  if (stack->overflows == OVERFLOWS_UNTIL_SHALLOW) {
    stack->bottom = stack->limit - SHALLOW_SLOTS;
    *stack->bottom = 0;
  }
  pc_thread()->tops[words] = stack->bottom;
  pc_footprint_change(-count * pc_block_bytes(words));
}

PC_SLOW void pc_heap_overflow(intptr_t words) {
  stack_of(words)->overflows++;
  flush(words);
}

void pc_heap_flush_all(void) {
  for (intptr_t words = 1; words <= PC_CELL_WORDS; words++) flush(words);
}

bool pc_heap_can_hold(intptr_t words) {
  if (pc_block_bytes(words) < 64 * PC_MEGABYTE) return true;
  int64_t limit = pc_address_limit();
  return pc_block_bytes(words) < pc_physical_memory() && (!limit || pc_block_bytes(words) < limit);
}

PcValue pc_heap_allocate_large(intptr_t words) {
  if (PC_OPTIONS.cell_words && !pc_is_observed()) pc_cells_clear_for(words);
  void *memory = pc_heap_can_hold(words) ? mi_malloc(pc_block_bytes(words)) : NULL;
  if (!memory) pc_out_of_memory();
  pc_footprint_change(pc_block_bytes(words));
  return (PcValue)memory;
}

void pc_heap_free_large(PcValue block, intptr_t words) {
  mi_free((void *)block);
  pc_footprint_change(-pc_block_bytes(words));
}
