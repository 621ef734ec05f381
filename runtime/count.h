// The count operations of Perceus, and the reads and writes of counted places. value.h has the encoding of counts.
//
// Without threads the only negative count is one that overflowed, so leaving it alone is what makes it stick.
//
// For type-based alias analysis a count is an `int`, a length is a `long long`, an element of a float array is a
// `double`, and every other word is a `long`, even an unboxed float field: cells change layout with no call in between.
// A store of a whole header must alias everything.

#ifndef PERCAML_RUNTIME_COUNT_H
#define PERCAML_RUNTIME_COUNT_H

#include "runtime/heap.h"

// Releases the block, and then the list of those that are waiting; see release.c.
typedef void PcShape(PcValue block, PcValue waiting, PcThread *thread);
extern PcShape *pc_shapes[]; // by layout

// Frees a block whose last reference is gone, and all that only it kept alive, in constant stack.
static inline void pc_release(PcValue block) { pc_shapes[pc_block_of(block)->layout](block, 0, pc_thread()); }

// Drops the fields of a block of fixed size, and keeps its memory.
__attribute__((preserve_most)) void pc_drop_fields(PcValue block);

// For a negative count, or any but 0 under --atomic-counts.
PC_SLOW void pc_dup_atomic(PcValue block);
PC_SLOW void pc_drop_atomic(PcValue block);

// Makes the count of every block that the value reaches negative, before another thread can see it.
void pc_share(PcValue value);
// The same for the value of a global, which may be 0. It does nothing until a domain has been spawned.
void pc_share_global(PcValue value);
// A counted place in a shared block. The load gives an owned value; the exchange consumes one and gives the old one.
PC_SLOW PcValue pc_load_shared(PcValue *place);
PC_SLOW PcValue pc_exchange_shared(PcValue *place, PcValue value);
// On success the place takes over a reference to the value, and the caller takes over the place's one to `expected`.
bool pc_compare_and_set_shared(PcValue *place, PcValue expected, PcValue value);

static inline int32_t pc_count_of(PcValue block) {
  int32_t *count = &pc_block_of(block)->count;
#ifdef PC_BITCODE
  if (!PC_OPTIONS.threads) return *count;
#endif
  return __atomic_load_n(count, __ATOMIC_RELAXED);
}

static inline bool pc_is_shared(PcValue block) { return PC_OPTIONS.threads && PC_UNLIKELY(pc_count_of(block) < 0); }

static inline bool pc_has_mutable(PcValue block) { return pc_layout_of(block)->flags & PC_LAYOUT_HAS_MUTABLE; }

PC_FAST void pc_dup_block(PcValue block) {
  if (pc_is_observed()) pc_observe(PC_EVENT_DUP, block);
  int32_t count = pc_count_of(block);
  if (PC_LIKELY(count > 0) && !PC_OPTIONS.atomic_counts)
    pc_block_of(block)->count = (int32_t)((uint32_t)count + 1);
  else if (count != 0 && (PC_OPTIONS.threads || PC_OPTIONS.atomic_counts))
    pc_dup_atomic(block);
}

// Takes one from a count that is not 1.
static inline void pc_decrement(PcValue block, int32_t count) {
  if (PC_LIKELY(count > 1) && !PC_OPTIONS.atomic_counts)
    pc_block_of(block)->count = count - 1;
  else if (count != 0 && (PC_OPTIONS.threads || PC_OPTIONS.atomic_counts))
    pc_drop_atomic(block);
}

PC_FAST void pc_drop_block(PcValue block) {
  if (pc_is_observed()) pc_observe(PC_EVENT_DROP, block);
  int32_t count = pc_count_of(block);
  if (count != 1 || PC_OPTIONS.atomic_counts)
    pc_decrement(block, count);
  else if (PC_OPTIONS.cell_words)
    pc_cells_release(block);
  else
    pc_release(block);
}

PC_FAST void pc_dup(PcValue value) {
  if (pc_is_block(value)) pc_dup_block(value);
}

PC_FAST void pc_drop(PcValue value) {
  if (pc_is_block(value)) pc_drop_block(value);
}

// The test of TERM_IF_UNIQUE. (`pc_is_unique` is the primitive, which gives an OCaml boolean.)
PC_FAST bool pc_block_is_unique(PcValue block) {
  if (pc_is_observed()) pc_observe(PC_EVENT_TEST, block);
  return PC_LIKELY(pc_count_of(block) == 1);
}

// Drops a block that is not unique.
PC_FAST void pc_decref(PcValue block) {
  if (pc_is_observed()) pc_observe(PC_EVENT_DECREF, block);
  pc_decrement(block, pc_count_of(block));
}

// Drops a block, and gives its memory as a token if it was unique, or else 0. A token keeps its header.
PC_FAST PcValue pc_drop_reuse(PcValue block) {
  if (pc_is_observed()) pc_observe(PC_EVENT_DROP, block);
  int32_t count = pc_count_of(block);
  if (count != 1) {
    pc_decrement(block, count);
    return 0;
  }
  if (PC_OPTIONS.cell_words)
    pc_cells_drop_fields(block);
  else
    pc_drop_fields(block);
  return block;
}

// A token still looks like a block, with fields that it no longer owns. If the collector looks for its layout, it is
// parked until it is built in again. It may be 0 when it is parked, and need not be parked when it is unparked.
PC_FAST void pc_park_token(PcValue token) {
  if (token) pc_block_of(token)->count = PC_COUNT_PARKED;
}
PC_FAST void pc_unpark_token(PcValue token) { pc_block_of(token)->count = 1; }

// --- Counted mutable fields, at an offset in bytes from the start of the header

static inline PcValue *pc_place(PcValue block, intptr_t offset) { return (PcValue *)((char *)block + offset); }

// Gives an owned value.
PC_FAST PcValue pc_load(PcValue block, intptr_t offset) {
  if (pc_is_shared(block)) return pc_load_shared(pc_place(block, offset));
  PcValue value = *pc_place(block, offset);
  pc_dup(value);
  return value;
}

// Consumes the value, and gives the one that it replaces.
PC_FAST PcValue pc_exchange(PcValue block, intptr_t offset, PcValue value) {
  if (pc_is_shared(block)) return pc_exchange_shared(pc_place(block, offset), value);
  PcValue old = *pc_place(block, offset);
  *pc_place(block, offset) = value;
  return old;
}

PC_FAST void pc_store(PcValue block, intptr_t offset, PcValue value) { pc_drop(pc_exchange(block, offset, value)); }

// Moves the value out and leaves unit, unless another thread could see that.
PC_FAST PcValue pc_take(PcValue block, intptr_t offset) {
  return pc_is_shared(block) ? pc_load_shared(pc_place(block, offset)) : pc_exchange(block, offset, PC_UNIT);
}

// To be called on a value before it is stored in a counted global, which running domains can reach.
PC_FAST void pc_publish(PcValue value) {
  if (PC_OPTIONS.threads) pc_share_global(value);
}

#endif
