// Allocating and freeing memory for blocks. Each thread has a stack of free cells for each small size, in front of
// mimalloc. Neither fast path touches the cell, so neither waits for the cache, and neither needs a counter: the bottom
// of a stack is a slot that holds 0, and its limit is an aligned address.
//
// Sizes are untagged numbers of words after the header, at least 1.

#ifndef PERCAML_RUNTIME_HEAP_H
#define PERCAML_RUNTIME_HEAP_H

#include "runtime/cells.h"
#include "runtime/observe.h"

enum { PC_STACK_BYTES = 1 << 18 }; // the room for one stack of cells, and the alignment of its limit

// Once in each thread that allocates.
void pc_heap_start_thread(void);
// Gives all this thread's free cells back to their pages.
void pc_heap_flush_all(void);
// The same for those freed since the thread's state was `before`. Nothing may have been allocated meanwhile.
void pc_heap_flush_since(const PcThread *before);

// Sets how much this thread's heap may grow before the collector runs; it is some megabytes at the least.
void pc_heap_allow_growth(int64_t bytes);
// Notes that it is about to grow, or has shrunk. Before it grows the collector may run, so every block must be whole.
void pc_heap_note_growth(int64_t bytes);

PC_SLOW PcSlot *pc_heap_refill(intptr_t words); // gives the new top
PC_SLOW void pc_heap_overflow(intptr_t words);
PcValue pc_heap_allocate_large(intptr_t words);
void pc_heap_free_large(PcValue block, intptr_t words);

// False for a size beyond the machine's memory or the process's limit, for which a primitive raises Out_of_memory.
bool pc_heap_can_hold(intptr_t words);

static inline int64_t pc_block_bytes(intptr_t words) { return 8 * (words + 1); }

static inline PcValue pc_heap_allocate(intptr_t words) {
  if (pc_is_cell_size(words)) return pc_cells_take();
  if (words > PC_CELL_WORDS || PC_OPTIONS.cell_words) return pc_heap_allocate_large(words);
  PcSlot **stack = &pc_thread()->tops[words], *top = *stack;
  if (PC_UNLIKELY(!*top)) top = pc_heap_refill(words);
  PcValue cell = *top;
  *stack = top - 1;
  return cell;
}

static inline void pc_heap_free_cell(PcThread *thread, PcValue cell, intptr_t words) {
  PcSlot *top = thread->tops[words] + 1;
  *top = cell;
  thread->tops[words] = top;
  if (PC_UNLIKELY((uintptr_t)top % PC_STACK_BYTES == 0)) pc_heap_overflow(words);
}

static inline void pc_heap_free(PcValue block, intptr_t words) {
  if (pc_is_cell_size(words))
    pc_cells_give(block);
  else if (words > PC_CELL_WORDS || PC_OPTIONS.cell_words)
    pc_heap_free_large(block, words);
  else
    pc_heap_free_cell(pc_thread(), block, words);
}

// Uninitialized memory, header included. Running out of memory ends the program.
PC_FAST PcValue pc_allocate(intptr_t words) {
  return pc_is_observed() ? pc_observed_allocate(words) : pc_heap_allocate(words);
}

// Frees a block's memory alone: its fields are not dropped.
PC_FAST void pc_free(PcValue block, intptr_t words) {
  if (pc_is_observed())
    pc_observed_free(block, words);
  else
    pc_heap_free(block, words);
}

// Frees a token, which may be 0. It still has its old header, which gives its size; `pc_free` is quicker.
PC_FAST void pc_free_token(PcValue token) {
  if (token) pc_free(token, pc_layout_of(token)->words);
}

// To be called when a block is built in a token's memory.
PC_FAST void pc_count_reuse(PcValue token) {
  if (pc_is_observed()) pc_observe(PC_EVENT_REUSE, token);
}

// A block with a count of 1, whose words are still to be written.
static inline PcValue pc_new_block(unsigned layout, unsigned spare, intptr_t words) {
  typedef uint64_t __attribute__((may_alias)) Header;
  PcValue block = pc_allocate(words);
  *(Header *)block = 1 | (uint64_t)layout << 32 | (uint64_t)spare << 48;
  return block;
}

#endif
