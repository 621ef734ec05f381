// Deferred garbage waits on three lists, threaded through the headers, where the layout number stays:
//
//   cells    fixed-size blocks. Taking one drops at most a cell's worth of children.
//   arrays   whose elements are still to be dropped. An allocation that finds no dead cell drops a slice of one.
//   spent    large blocks with nothing left to drop, and blocks with a finalizer. Freeing one may call the system, so
//            that waits for an allocation that is outside the guarantee.
//
// The heap of cells grows by a small batch at a time, and never shrinks. There is one thread.

#include "runtime/cells.h"

#include "runtime/release.h"
#include "runtime/system.h"

enum { SLICE_ELEMENTS = 8, BATCH_CELLS = 32, BATCHES_PER_GAP = 13, GAP_BYTES = 64, LEAST_CLEARING = 256 };
#define CHUNK_BYTES (32 * PC_MEGABYTE)

// The counted words of a fixed-size layout, as a set of bits; or a mark for the others.
enum { VARIABLE_SIZE = 1 << 15 };
static uint16_t children[UINT16_MAX + 1];

PcSlot pc_clean_cells;

static struct {
  PcValue cells, arrays, spent;
  PcValue open_array; // the one being dropped, from its end down to `elements_left`
  intptr_t elements_left;
  char *fresh, *limit;
  int64_t batches;
} heap;

void pc_cells_start(void) {
  for (int64_t i = 0; i < pc_process.program.layout_count; i++) {
    const PcLayout *layout = &pc_process.program.layouts[i];
    children[i] = layout->words ? (1U << layout->scan_end) - (1U << layout->scan_begin) : VARIABLE_SIZE;
  }
}

// --- Lists

PC_ALWAYS_INLINE void push(PcValue *list, PcValue block) {
  *(PcCellLink *)block = (PcCellLink)__builtin_rotateleft64((uint64_t)*list << 16 | pc_block_of(block)->layout, 32);
  *list = block;
}

PC_ALWAYS_INLINE PcValue pop(PcValue *list) {
  PcValue block = *list;
  *list = (PcValue)(__builtin_rotateleft64((uint64_t)*(PcCellLink *)block, 32) >> 16);
  return block;
}

// Frees a block that came off a list, and gives its size.
static intptr_t free_block(PcValue block) {
  intptr_t words = pc_block_words(block);
  pc_block_of(block)->count = 1;
  pc_free(block, words);
  return words;
}

// --- Dying

static void retire(PcValue block) {
  if (pc_block_of(block)->layout != PC_LAYOUT_CUSTOM && pc_is_cell_size(pc_block_words(block)))
    free_block(block);
  else
    push(&heap.spent, block);
}

PC_SLOW static void bury_variable_size(PcValue block) {
  if (pc_block_of(block)->layout == PC_LAYOUT_ARRAY)
    push(&heap.arrays, block);
  else
    retire(block);
}

PC_ALWAYS_INLINE void bury(PcValue block) {
  if (PC_LIKELY(children[pc_block_of(block)->layout] != VARIABLE_SIZE))
    push(&heap.cells, block);
  else
    bury_variable_size(block);
}

__attribute__((preserve_most)) void pc_cells_release(PcValue block) { bury(block); }

PC_ALWAYS_INLINE void drop_child(PcValue child) {
  if (!pc_is_block(child)) return;
  int32_t count = pc_block_of(child)->count;
  if (count > 1) pc_block_of(child)->count = count - 1;
  if (count == 1) bury(child);
}

// The first field goes last, and so is the next to be taken, as in an eager release.
PC_ALWAYS_INLINE void drop_children(PcValue cell) {
  for (unsigned left = children[pc_block_of(cell)->layout]; left;) {
    int last = 31 - __builtin_clz(left);
    left ^= 1U << last;
    drop_child(pc_field(cell, last));
  }
}

// Gives the number of blocks visited.
static int64_t drop_observed(PcRange range) {
  int64_t visited = 0;
  for (const PcValue *child = range.end; child-- > range.begin;) {
    if (!pc_is_block(*child)) continue;
    if (PC_OPTIONS.check_heap) pc_check_live(*child, "release");
    drop_child(*child);
    visited++;
  }
  return visited;
}

__attribute__((preserve_most)) void pc_cells_drop_fields(PcValue block) {
  if (pc_is_observed())
    pc_stats_note_release(1 + drop_observed(pc_counted_words(block)));
  else
    drop_children(block);
}

// --- Steps of clearing, each of bounded length. Both give the number of blocks visited, or 0 if there was no work.

static int64_t clear_cell(void) {
  if (!heap.cells) return 0;
  PcValue cell = pop(&heap.cells);
  int64_t visited = drop_observed(pc_counted_words(cell));
  free_block(cell);
  return 1 + visited;
}

static int64_t clear_slice(void) {
  if (!heap.open_array) {
    if (!heap.arrays) return 0;
    heap.open_array = pop(&heap.arrays);
    heap.elements_left = pc_length_of(heap.open_array);
  }
  PcValue *end = pc_array_elements(heap.open_array) + heap.elements_left;
  intptr_t count = heap.elements_left < SLICE_ELEMENTS ? heap.elements_left : SLICE_ELEMENTS;
  heap.elements_left -= count;
  int64_t visited = drop_observed((PcRange){end - count, end});
  if (!heap.elements_left) {
    retire(heap.open_array);
    heap.open_array = 0;
  }
  return 1 + visited;
}

// --- Allocating

// The start of the heap stays on small pages, so that a small program stays small.
static void add_chunk(void) {
  char *chunk = pc_reserve(CHUNK_BYTES, PC_HUGE_PAGE);
  if (!chunk) pc_out_of_memory();
  int64_t small = heap.limit ? 0 : PC_HUGE_PAGE;
  pc_advise_huge_pages(chunk + small, CHUNK_BYTES - small);
  heap.fresh = chunk;
  heap.limit = chunk + CHUNK_BYTES;
}

PC_SLOW static PcValue grow(void) {
  if (!pc_is_observed()) clear_slice();
  if (pc_clean_cells || (heap.cells && !pc_is_observed())) return pc_cells_take();
  int64_t bytes = pc_block_bytes(PC_OPTIONS.cell_words);
  // Without gaps, the nodes on a path of a balanced tree lie powers of two apart, and evict each other from the cache.
  if (++heap.batches % BATCHES_PER_GAP == 0) heap.fresh += GAP_BYTES;
  if (heap.limit - heap.fresh < BATCH_CELLS * bytes) add_chunk();
  PcValue first = (PcValue)heap.fresh;
  heap.fresh += BATCH_CELLS * bytes;
  for (int i = BATCH_CELLS - 1; i > 0; i--) pc_cells_give(first + i * bytes);
  return first;
}

__attribute__((preserve_most)) PcValue pc_cells_recycle(void) {
  if (!heap.cells || pc_is_observed()) return grow();
  PcValue cell = pop(&heap.cells);
  drop_children(cell);
  return cell;
}

void pc_cells_make_room(intptr_t words) {
  if (!pc_is_cell_size(words)) pc_cells_clear_for(words);
  if (!pc_is_cell_size(words) || pc_clean_cells) return;
  int64_t visited = heap.cells ? 0 : clear_slice();
  pc_stats_note_release(visited + (pc_clean_cells || visited > 1 ? 0 : clear_cell()));
}

// --- Clearing outside the guarantee

// Gives the words cleared, or 0 if there is no garbage.
static intptr_t clear_some(void) {
  if (!heap.spent) return clear_slice() ? SLICE_ELEMENTS : clear_cell() ? PC_OPTIONS.cell_words : 0;
  PcValue block = pop(&heap.spent);
  pc_block_of(block)->count = 1;
  if (pc_block_of(block)->layout == PC_LAYOUT_CUSTOM && pc_custom_operations(block)->finalize)
    pc_custom_operations(block)->finalize(block);
  return free_block(block);
}

void pc_cells_clear_for(intptr_t words) {
  for (intptr_t debt = 2 * words + LEAST_CLEARING, cleared; debt > 0 && (cleared = clear_some());) debt -= cleared;
}

void pc_cells_clear_all(void) {
  while (clear_some()) continue;
}
