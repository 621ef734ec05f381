// Allocating and freeing memory for blocks. Each thread has a free list for each small size, in front of mimalloc:
// an empty list is refilled with all the free cells of one mimalloc page, and every so many frees the lists are emptied
// back into their pages. Sizes are untagged numbers of words after the header, at least 1.

#ifndef PERCAML_RUNTIME_HEAP_H
#define PERCAML_RUNTIME_HEAP_H

#include "runtime/observe.h"

PC_SLOW __attribute__((returns_nonnull)) PcCell *pc_heap_refill(intptr_t words);
PC_SLOW void pc_heap_flush(void);
PcValue pc_heap_allocate_large(intptr_t words);
void pc_heap_free_large(PcValue block, intptr_t words);

// False for a size beyond the machine's memory or the process's limit, for which a primitive raises Out_of_memory.
bool pc_heap_can_hold(intptr_t words);

static inline int64_t pc_block_bytes(intptr_t words) { return 8 * (words + 1); }

static inline PcValue pc_heap_allocate(intptr_t words) {
  if (words > PC_CELL_WORDS) return pc_heap_allocate_large(words);
  PcCell *cell = pc_thread.cells[words];
  if (PC_UNLIKELY(!cell)) cell = pc_heap_refill(words);
  pc_thread.cells[words] = cell->next;
  return (PcValue)cell;
}

static inline void pc_heap_free(PcValue block, intptr_t words) {
  if (words > PC_CELL_WORDS) {
    pc_heap_free_large(block, words);
    return;
  }
  PcCell *cell = (PcCell *)block;
  cell->next = pc_thread.cells[words];
  pc_thread.cells[words] = cell;
  if (PC_UNLIKELY(--pc_thread.frees_left < 0)) pc_heap_flush();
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
