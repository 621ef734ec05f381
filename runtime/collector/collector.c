// When the collector runs, and on what.
//
// Every cycle has a block whose layout closes cycles, as ir/cycles.c works out. The collector finds those blocks by
// walking the heap's pages, so stores and drops do nothing for it. It runs when the heap has grown by as much as
// survived the last time, or by three times that if the last time found little.
//
// While other domains run, it takes only the blocks that are local to its own.

#include "runtime/collector/collector.h"

#include "runtime/collector/finalize.h"
#include "runtime/collector/weak.h"
#include "runtime/pages.h"
#include "runtime/release.h"
#include "runtime/worker.h"

typedef struct Search {
  PcTrial *trial;
  uint32_t sizes; // a bit for each size of cell, in words, that may hold a block that closes cycles
  int64_t bytes;  // of all blocks
} Search;

enum { ANY_LARGER = PC_CELL_WORDS + 1 };

static uint32_t size_bit(int64_t words) { return 1U << (words < ANY_LARGER ? words : ANY_LARGER); }

// mimalloc may round a size up by a word.
static uint32_t closing_sizes(void) {
  uint32_t sizes = 0;
  for (int64_t i = 0; i < pc_process.program.layout_count; i++) {
    const PcLayout *layout = &pc_process.program.layouts[i];
    if (!(layout->flags & PC_LAYOUT_CLOSES_CYCLE)) continue;
    sizes |= layout->words ? size_bit(layout->words) | size_bit(layout->words + 1) : UINT32_MAX;
  }
  return sizes;
}

static void consider_block(void *context, PcValue block) {
  Search *search = context;
  // The count comes first: the rest of a header that another domain has just freed means nothing.
  bool is_ours = pc_count_of(block) > 0 || search->trial->tries_shared;
  if (is_ours && pc_layout_of(block)->flags & PC_LAYOUT_CLOSES_CYCLE) pc_trial_add(search->trial, block);
}

static void consider_cell(void *context, PcValue block, int64_t bytes) {
  Search *search = context;
  search->bytes += bytes;
  if (search->sizes & size_bit(bytes / 8 - 1)) consider_block(context, block);
}

// Gives the size of the heap that was searched.
static int64_t add_closing_blocks(PcTrial *trial) {
  Search search = {trial, closing_sizes(), 0};
  if (!search.sizes) return 0;
  if (PC_OPTIONS.check_heap) {
    // The checked heap does not know which thread a block belongs to.
    if (trial->tries_shared) pc_visit_live_blocks(consider_block, &search);
    return __atomic_load_n(&pc_stats.bytes, __ATOMIC_RELAXED);
  }
  pc_heap_flush_all();
  pthread_rwlock_wrlock(&pc_walk_lock);
  pc_pages_visit(trial->tries_shared, consider_cell, &search);
  pthread_rwlock_unlock(&pc_walk_lock);
  return search.bytes;
}

static PcVerdict collect_once(void) {
  if (PC_OPTIONS.cell_words) pc_cells_clear_all();
  bool is_alone = pc_worker_busy_count() == 1;
  PcTrial trial = {.tries_shared = is_alone, .tries_acyclic = is_alone && (pc_weak_any() || pc_finalize_any())};
  if (is_alone) pc_finalize_add_watched(&trial);
  int64_t heap_bytes = add_closing_blocks(&trial);
  if (is_alone) pc_weak_subtract(&trial);
  pc_trial_judge(&trial);
  if (is_alone) {
    pc_weak_keep_data(&trial);
    pc_finalize_rescue(&trial);
    pc_weak_keep_data(&trial);
    pc_weak_settle(&trial);
    pc_finalize_settle();
  }
  PcVerdict verdict = pc_trial_finish(&trial);
  // Cells of other threads must not become local blocks of this one, where their owner's walk would find them.
  if (pc_process.has_spawned) pc_heap_flush_all();
  if (heap_bytes > verdict.tried_bytes) verdict.tried_bytes = heap_bytes;
  return verdict;
}

// Freeing garbage may leave other garbage, which it held through blocks that were not tried.
void pc_collect(PcCollection collection) {
  if (collection == PC_COLLECT_AT_EXIT) pc_finalize_discard();
  PcVerdict verdict = collect_once();
  while (collection != PC_COLLECT_ONCE && verdict.freed_bytes > 0) verdict = collect_once();
  int64_t survivors = verdict.tried_bytes - verdict.freed_bytes;
  pc_heap_allow_growth(verdict.freed_bytes > survivors / 8 ? survivors : 3 * survivors);
}
