// mimalloc's allocate and free fast paths, done for many cells at once.
//
// Debian's mimalloc has no internal header, so the few fields that those paths touch are mirrored here. A probe checks
// the mirror when a thread starts; if it fails, every cell goes through mimalloc's public calls.
//
// mimalloc rounds 24, 40 and 56 bytes up to a multiple of 16. A second heap, whose queues for those sizes are told that
// their blocks are 8 bytes smaller, serves them exactly. An ordinary heap would take such a page for one of larger
// blocks, and would adopt it if its thread exited, so the threads of runtime/worker.c never do.

#include "runtime/pages.h"

#include "runtime/footprint.h"
#include "runtime/heap.h"
#include "runtime/system.h"

#include <mimalloc.h>

typedef struct Cell {
  struct Cell *next;
} Cell;

typedef struct Page {
  char before_capacity[10];
  uint16_t capacity; // the cells made so far
  uint16_t reserved; // those that it has room for
  uint8_t flags;     // not 0 if the page is in the queue of full pages
  Cell *free;
  uint32_t used;
  uint32_t cell_bytes;
  Cell *local_free;
  void *thread_free;
  mi_heap_t *heap;
  char after_heap[24];
} Page;

typedef struct Queue {
  Page *first, *last;
  size_t cell_bytes;
} Queue;

typedef struct Heap {
  void *thread;
  Page *direct[129];
  Queue queues[9];
} Heap;

enum { MIRRORED_VERSION = 209, SEGMENT_SHIFT = 25, PAGE_SHIFT = 16, FIRST_PAGE_OFFSET = 264 };

// What is left of an empty page that was taken whole. Its cells are handed out by address, and never linked.
typedef struct Fresh {
  PcSlot next;
  int64_t count, cell_bytes;
} Fresh;
enum { FRESH_BATCH = 256 };

// Neither heap is mimalloc's default one, which also serves `malloc`: all that they hold is blocks.
typedef struct Heaps {
  Fresh fresh[PC_CELL_WORDS + 1];
  mi_heap_t *ordinary;
  mi_heap_t *exact; // NULL if the probe failed
  struct Heaps *next;
} Heaps;
static _Thread_local Heaps heaps;
static Heaps *all_heaps;

static Page *page_of(const Cell *cell) {
  uintptr_t offset = (uintptr_t)cell & (((uintptr_t)1 << SEGMENT_SHIFT) - 1);
  return (Page *)((uintptr_t)cell - offset + FIRST_PAGE_OFFSET) + (offset >> PAGE_SHIFT);
}

static bool on_same_page(const Cell *a, const Cell *b) { return ((uintptr_t)a ^ (uintptr_t)b) >> PAGE_SHIFT == 0; }

// Whether allocating and freeing in a fresh heap moves the mirrored fields as it should. The page is only read once
// the heap has confirmed its address.
static bool probe(mi_heap_t *heap) {
  const Heap *mirror = (const Heap *)heap;
  for (size_t i = 1; i < 9; i++)
    if (mirror->queues[i].cell_bytes != 8 * i) return false;
  Cell *first = mi_heap_malloc_small(heap, 16);
  Page *page = page_of(first);
  bool holds = first && mirror->direct[2] == page && mirror->queues[2].first == page && page->heap == heap &&
               page->cell_bytes == 16 && page->used == 1 && page->flags == 0 && !page->local_free;
  if (holds) {
    int unused = 0;
    for (const Cell *cell = page->free; cell && on_same_page(cell, first); cell = cell->next) unused++;
    Cell *expected = page->free, *second = mi_heap_malloc_small(heap, 16);
    holds = page->capacity == unused + 1 && page->reserved >= page->capacity &&
            on_same_page(first, first + 2 * page->reserved - 1) && second == expected && page->used == 2;
    mi_free(second);
    holds = holds && page->local_free == second && page->used == 1;
  }
  mi_free(first);
  return holds;
}

void pc_pages_start_thread(void) {
  heaps.ordinary = pc_footprint_new_heap();
  heaps.next = __atomic_exchange_n(&all_heaps, &heaps, __ATOMIC_RELAXED);
  if (PC_OPTIONS.check_heap) return; // no cell is used, and Valgrind takes the probe's `mi_free` for `free`
  if (mi_version() != MIRRORED_VERSION || !pc_setting("PERCAML_DIRECT_HEAP", 1)) return;
  mi_heap_t *heap = pc_footprint_new_heap();
  if (!probe(heap)) {
    mi_heap_delete(heap);
    return;
  }
  for (int i = 3; i < 9; i++) ((Heap *)heap)->queues[i].cell_bytes -= 8;
  heaps.exact = heap;
}

bool pc_pages_are_direct(void) { return heaps.exact; }

static int64_t take_fresh(Fresh *fresh, PcSlot *slots) {
  int64_t count = fresh->count < FRESH_BATCH ? fresh->count : FRESH_BATCH, bytes = fresh->cell_bytes;
  fresh->count -= count;
  fresh->next += count * bytes;
  PcSlot cell = fresh->next;
  for (int64_t i = 0; i < count; i++) slots[i] = cell -= bytes;
  return count;
}

// Takes a page whose only used cell is `first`. The lowest of its cells is where they start.
static Fresh take_page(Page *page, const Cell *first) {
  for (const Cell *cell = page->free; cell; cell = cell->next)
    if (cell < first) first = cell;
  page->free = NULL;
  page->used = page->capacity = page->reserved;
  return (Fresh){(PcSlot)first, page->reserved, page->cell_bytes};
}

int64_t pc_pages_take(intptr_t words, PcSlot *slots) {
  Fresh *fresh = &heaps.fresh[words];
  if (fresh->count) return take_fresh(fresh, slots);

  size_t bytes = pc_block_bytes(words);
  bool is_exact = heaps.exact && words < 8 && words % 2 == 0;
  Cell *first = mi_heap_malloc_small(is_exact ? heaps.exact : heaps.ordinary, bytes);
  slots[0] = (PcSlot)first;
  if (!first || !heaps.exact) return first != NULL;

  Page *page = page_of(first);
  if (page->used == 1 && !page->local_free) {
    *fresh = take_page(page, first);
    return take_fresh(fresh, slots);
  }
  int64_t count = 1;
  for (const Cell *cell = page->free; cell; cell = cell->next) slots[count++] = (PcSlot)cell;
  page->free = NULL;
  page->used += count - 1;
  return count;
}

static bool is_ours(const Page *page) {
  mi_heap_t *heap = __atomic_load_n(&page->heap, __ATOMIC_RELAXED);
  return heap == heaps.exact || heap == heaps.ordinary;
}

// Frees the cells at the front that lie on one page of this thread, and gives the first slot after them.
static const PcSlot *give_run(const PcSlot *slot, const PcSlot *end) {
  Cell *first = (Cell *)*slot++;
  Page *page = page_of(first);
  Cell *list = page->local_free;
  uint32_t used = page->used;
  for (; slot < end && on_same_page((Cell *)*slot, first); slot++, used--) {
    ((Cell *)*slot)->next = list;
    list = (Cell *)*slot;
  }
  // A page that was full, or becomes empty, changes queues: mimalloc sees to that when it frees one of the cells.
  bool moves = page->flags != 0 || used == 1;
  first->next = list;
  page->local_free = moves ? list : first;
  page->used = used - !moves;
  if (moves) mi_free(first);
  return slot;
}

void pc_pages_give(const PcSlot *slots, int64_t count) {
  for (const PcSlot *end = slots + count; slots < end;)
    if (heaps.exact && is_ours(page_of((Cell *)*slots)))
      slots = give_run(slots, end);
    else
      mi_free((void *)*slots++);
}

// They are the tail of their page, so it only has to forget that it made them.
void pc_pages_give_fresh(void) {
  for (Fresh *fresh = heaps.fresh; fresh <= &heaps.fresh[PC_CELL_WORDS]; fresh++) {
    if (!fresh->count) continue;
    Page *page = page_of((Cell *)fresh->next);
    page->capacity -= fresh->count;
    page->used -= fresh->count;
    fresh->count = 0;
  }
}

void *pc_pages_allocate_large(size_t bytes) { return mi_heap_malloc(heaps.ordinary, bytes); }

typedef struct Visit {
  PcCellVisitor *visit;
  void *context;
} Visit;

static bool visit_cell(const mi_heap_t *heap, const mi_heap_area_t *area, void *cell, size_t bytes, void *visit) {
  (void)heap, (void)area;
  if (cell) ((Visit *)visit)->visit(((Visit *)visit)->context, (PcValue)cell, (int64_t)bytes);
  return true;
}

void pc_pages_visit(bool of_all_threads, PcCellVisitor *visit, void *context) {
  for (const Heaps *each = of_all_threads ? all_heaps : &heaps; each; each = of_all_threads ? each->next : NULL) {
    mi_heap_visit_blocks(each->ordinary, true, visit_cell, &(Visit){visit, context});
    if (each->exact) mi_heap_visit_blocks(each->exact, true, visit_cell, &(Visit){visit, context});
  }
}

void pc_pages_collect(void) {
  mi_heap_collect(heaps.ordinary, true);
  if (heaps.exact) mi_heap_collect(heaps.exact, true);
  mi_collect(true);
}
