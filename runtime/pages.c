// mimalloc's allocate and free fast paths, done for many cells at once.
//
// Debian's mimalloc has no internal header, so the few fields that those paths touch are mirrored here. A probe checks
// the mirror when a thread starts; if it fails, every cell goes through mimalloc's public calls.
//
// mimalloc rounds 24, 40 and 56 bytes up to a multiple of 16. A second heap, whose queues for those sizes are told that
// their blocks are 8 bytes smaller, serves them exactly. An ordinary heap would take such a page for one of larger
// blocks, and would adopt it if its thread exited, so the threads of runtime/worker.c never do.

#include "runtime/pages.h"

#include "runtime/heap.h"
#include "runtime/system.h"

#include <mimalloc.h>

typedef struct Page {
  char before_capacity[10];
  uint16_t capacity; // the cells made so far
  uint16_t reserved;
  uint8_t flags; // not 0 if the page is in the queue of full pages
  PcCell *free;
  uint32_t used;
  uint32_t cell_bytes;
  PcCell *local_free;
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

static _Thread_local struct {
  mi_heap_t *ordinary;
  mi_heap_t *exact; // NULL if the probe failed
} heaps;

static Page *page_of(const PcCell *cell) {
  uintptr_t offset = (uintptr_t)cell & (((uintptr_t)1 << SEGMENT_SHIFT) - 1);
  return (Page *)((uintptr_t)cell - offset + FIRST_PAGE_OFFSET) + (offset >> PAGE_SHIFT);
}

static bool on_same_page(const PcCell *a, const PcCell *b) { return ((uintptr_t)a ^ (uintptr_t)b) >> PAGE_SHIFT == 0; }

// Whether allocating and freeing in a fresh heap moves the mirrored fields as it should. The page is only read once
// the heap has confirmed its address.
static bool probe(mi_heap_t *heap) {
  const Heap *mirror = (const Heap *)heap;
  for (size_t i = 1; i < 9; i++)
    if (mirror->queues[i].cell_bytes != 8 * i) return false;
  PcCell *first = mi_heap_malloc_small(heap, 16);
  Page *page = page_of(first);
  bool holds = first && mirror->direct[2] == page && mirror->queues[2].first == page && page->heap == heap &&
               page->cell_bytes == 16 && page->used == 1 && page->flags == 0 && !page->local_free;
  if (holds) {
    int unused = 0;
    for (const PcCell *cell = page->free; cell && on_same_page(cell, first); cell = cell->next) unused++;
    PcCell *expected = page->free, *second = mi_heap_malloc_small(heap, 16);
    holds = page->capacity == unused + 1 && second == expected && page->used == 2;
    mi_free(second);
    holds = holds && page->local_free == second && page->used == 1;
  }
  mi_free(first);
  return holds;
}

void pc_pages_start_thread(void) {
  heaps.ordinary = mi_heap_get_default();
  if (mi_version() != MIRRORED_VERSION || !pc_setting("PERCAML_DIRECT_HEAP", 1)) return;
  mi_heap_t *heap = mi_heap_new();
  if (!heap) pc_out_of_memory();
  if (!probe(heap)) {
    mi_heap_delete(heap);
    return;
  }
  for (int i = 3; i < 9; i++) ((Heap *)heap)->queues[i].cell_bytes -= 8;
  heaps.exact = heap;
}

bool pc_pages_are_direct(void) { return heaps.exact; }

PcCell *pc_pages_take(intptr_t words, int64_t *count) {
  size_t bytes = pc_block_bytes(words);
  bool is_exact = heaps.exact && words < 8 && words % 2 == 0;
  PcCell *first = is_exact ? mi_heap_malloc_small(heaps.exact, bytes) : mi_malloc_small(bytes);
  if (!first) return NULL;
  first->next = NULL;
  *count = 1;
  if (!heaps.exact) return first;
  Page *page = page_of(first);
  if (page->local_free)
    for (const PcCell *cell = page->free; cell; cell = cell->next) ++*count;
  else
    *count += page->capacity - page->used;
  page->used += *count - 1;
  first->next = page->free;
  page->free = NULL;
  return first;
}

static bool is_ours(const Page *page) {
  mi_heap_t *heap = __atomic_load_n(&page->heap, __ATOMIC_RELAXED);
  return heap == heaps.exact || heap == heaps.ordinary;
}

// Frees the cells at the front of a list that lie on one page of this thread, and gives the rest of the list.
static PcCell *give_run(PcCell *first, int64_t *count) {
  PcCell *last = first;
  uint32_t length = 1;
  for (; on_same_page(last->next, first); length++) last = last->next;
  PcCell *rest = last->next;
  *count += length;

  // A page that was full, or becomes empty, changes queues: mimalloc sees to that when it frees one of the cells.
  Page *page = page_of(first);
  bool moves = page->flags != 0 || page->used == length;
  if (length > moves) {
    last->next = page->local_free;
    page->local_free = moves ? first->next : first;
    page->used -= length - moves;
  }
  if (moves) mi_free(first);
  return rest;
}

int64_t pc_pages_give(PcCell *cells) {
  int64_t count = 0;
  while (cells) {
    if (heaps.exact && is_ours(page_of(cells))) {
      cells = give_run(cells, &count);
    } else {
      PcCell *next = cells->next;
      mi_free(cells);
      cells = next;
      count++;
    }
  }
  return count;
}

void pc_pages_collect(void) {
  if (heaps.exact) mi_heap_collect(heaps.exact, true);
  mi_collect(true);
}
