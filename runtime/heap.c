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

#define LEAST_ALLOWANCE (16 * PC_MEGABYTE)
static _Thread_local int64_t growth, allowance = LEAST_ALLOWANCE;

void pc_heap_allow_growth(int64_t bytes) {
  growth = 0;
  allowance = bytes > LEAST_ALLOWANCE ? bytes : LEAST_ALLOWANCE;
}

static void add_growth(int64_t bytes) { growth = growth + bytes > 0 ? growth + bytes : 0; }

void pc_heap_note_growth(int64_t bytes) {
  void (*collect)(PcCollection) = __atomic_load_n(&pc_process.collect, __ATOMIC_RELAXED);
  if (bytes >= 0 && growth > allowance && collect) collect(PC_COLLECT_ONCE);
  add_growth(bytes);
}

static void account(int64_t bytes) {
  add_growth(bytes);
  pc_footprint_change(bytes);
}

PC_SLOW PcSlot *pc_heap_refill(intptr_t words) {
  pc_heap_note_growth(0);
  if (*pc_thread()->tops[words]) return pc_thread()->tops[words]; // the collector has freed some
  Stack *stack = stack_of(words);
  stack->bottom = lowest_bottom(stack, words);
  stack->overflows = 0;
  int64_t count = pc_pages_take(words, stack->bottom + 1);
  if (count == 0) pc_out_of_memory();
  account(count * pc_block_bytes(words));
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
  account(-count * pc_block_bytes(words));
}

PC_SLOW void pc_heap_overflow(intptr_t words) {
  pc_thread()->overflows++;
  stack_of(words)->overflows++;
  flush(words);
}

void pc_heap_flush_all(void) {
  for (intptr_t words = 1; words <= PC_CELL_WORDS; words++) flush(words);
  pc_pages_give_fresh();
}

void pc_heap_flush_since(const PcThread *before) {
  for (intptr_t words = 1; words <= PC_CELL_WORDS; words++) {
    PcSlot *old_top = before->tops[words], *top = pc_thread()->tops[words];
    if (pc_thread()->overflows != before->overflows) {
      flush(words);
    } else if (top != old_top) {
      pc_pages_give(old_top + 1, top - old_top);
      pc_thread()->tops[words] = old_top;
      account((old_top - top) * pc_block_bytes(words));
    }
  }
}

bool pc_heap_can_hold(intptr_t words) {
  if (pc_block_bytes(words) < 64 * PC_MEGABYTE) return true;
  int64_t limit = pc_address_limit();
  return pc_block_bytes(words) < pc_physical_memory() && (!limit || pc_block_bytes(words) < limit);
}

PcValue pc_heap_allocate_large(intptr_t words) {
  if (PC_OPTIONS.cell_words && !pc_is_observed()) pc_cells_clear_for(words);
  pc_heap_note_growth(0);
  void *memory = pc_heap_can_hold(words) ? pc_pages_allocate_large(pc_block_bytes(words)) : NULL;
  if (!memory) pc_out_of_memory();
  account(pc_block_bytes(words));
  return (PcValue)memory;
}

void pc_heap_free_large(PcValue block, intptr_t words) {
  mi_free((void *)block);
  account(-pc_block_bytes(words));
}
