// Release: freeing a block whose count has reached zero, and everything that only it kept alive.
//
// It takes no stack and no memory. One dead child is carried on with at once, and the others wait in a list that is
// threaded through their own headers, where the count and the spare bytes make room for a 48-bit address.
//
// Small layouts are sorted at start-up into *shapes*, by their size and their counted words. Each shape has a case of
// straight-line code, in which the stack of free cells is known.

#include "runtime/release.h"

typedef uint64_t __attribute__((may_alias)) Header;

typedef struct Work {
  PcValue next;    // the dead block to take up next, or 0
  PcValue waiting; // the list of the others
} Work;

PC_ALWAYS_INLINE void add_dead(Work *work, PcValue block) {
  if (work->next) {
    uint64_t link = (uint64_t)work->waiting << 16 | pc_block_of(work->next)->layout;
    *(Header *)work->next = __builtin_rotateleft64(link, 32);
    work->waiting = work->next;
  }
  work->next = block;
}

// Gives 0 when nothing is left.
PC_ALWAYS_INLINE PcValue take_dead(Work *work) {
  PcValue block = work->next;
  work->next = 0;
  if (block || !work->waiting) return block;
  block = work->waiting;
  work->waiting = (PcValue)(__builtin_rotateleft64(*(Header *)block, 32) >> 16);
  return block;
}

PC_ALWAYS_INLINE void drop_child(Work *work, PcValue child) {
  if (!pc_is_block(child)) return;
  int32_t count = pc_count_of(child);
  if (count > 1)
    pc_block_of(child)->count = count - 1;
  else if (count == 1 || (PC_UNLIKELY(count < 0) && pc_decrement_atomic(child)))
    add_dead(work, child);
}

// --- Any block, in any mode

static bool is_plain_mode(void) { return !pc_is_observed() && !PC_OPTIONS.atomic_counts && !PC_OPTIONS.cell_words; }

static void drop_child_carefully(Work *work, PcValue child) {
  if (!pc_is_block(child)) return;
  if (PC_OPTIONS.check_heap) pc_check_live(child, "release");
  if (!PC_OPTIONS.atomic_counts)
    drop_child(work, child);
  else if (pc_count_of(child) != 0 && pc_decrement_atomic(child))
    add_dead(work, child);
}

PC_ALWAYS_INLINE void drop_children(Work *work, PcValue block, bool is_plain) {
  PcRange children = pc_counted_words(block);
  if (children.end - children.begin > 8 && pc_are_integers(children)) return;
  for (const PcValue *child = children.end; child > children.begin;)
    if (is_plain)
      drop_child(work, *--child);
    else
      drop_child_carefully(work, *--child);
}

PC_ALWAYS_INLINE void release_block(Work *work, PcValue block, bool is_plain) {
  drop_children(work, block, is_plain);
  pc_block_of(block)->count = 1;
  if (pc_block_of(block)->layout == PC_LAYOUT_CUSTOM && pc_custom_operations(block)->finalize)
    pc_custom_operations(block)->finalize(block);
  pc_free(block, pc_block_words(block));
}

static void release_carefully(Work work) {
  int64_t blocks = 0;
  for (PcValue block; (block = take_dead(&work)); blocks++) release_block(&work, block, false);
  if (PC_OPTIONS.stats) pc_stats_note_release(blocks);
}

// Releases a block that has no shape, and gives the new list of waiting blocks.
__attribute__((noinline, preserve_most)) static PcValue release_other(PcValue block, PcValue waiting) {
  if (!is_plain_mode()) {
    release_carefully((Work){block, waiting});
    return 0;
  }
  Work work = {0, waiting};
  release_block(&work, block, true);
  add_dead(&work, 0);
  return work.waiting;
}

// --- Shared blocks, when a collector may be walking

pthread_rwlock_t pc_walk_lock = PTHREAD_RWLOCK_INITIALIZER;

// The cells go straight back to their pages. On this thread's stacks they would become its local blocks, in pages that
// another thread walks.
bool pc_release_away_from_collector(PcValue block) {
  static _Thread_local bool is_releasing;
  if (!pc_process.has_spawned || !pc_process.program.collect || PC_OPTIONS.check_heap || is_releasing) return false;
  is_releasing = true;
  pthread_rwlock_rdlock(&pc_walk_lock);
  PcThread before = *pc_thread();
  pc_block_of(block)->count = 1;
  pc_release(block);
  pc_heap_flush_since(&before);
  pthread_rwlock_unlock(&pc_walk_lock);
  is_releasing = false;
  return true;
}

// --- Shapes

enum { SHAPE_OTHER, SHAPE_STRING, SHAPE_WORDS = 6 };
#define SHAPE(words, begin, end) (((words) * 2 + (begin)) * (SHAPE_WORDS + 1) + (end))

static uint8_t shapes[UINT16_MAX + 1];

void pc_release_start(void) {
  for (int64_t i = 0; i < pc_process.program.layout_count; i++) {
    const PcLayout *layout = &pc_process.program.layouts[i];
    shapes[i] = SHAPE_OTHER;
    if (!is_plain_mode()) continue;
    if (layout->form == PC_FORM_STRING) shapes[i] = SHAPE_STRING;
    if (layout->words == 0 || layout->words > SHAPE_WORDS) continue;
    bool is_leaf = layout->scan_begin == layout->scan_end;
    shapes[i] = is_leaf ? SHAPE(layout->words, 0, 0) : SHAPE(layout->words, layout->scan_begin, layout->scan_end);
  }
}

// The first field is taken up first, so that the cells of a list do not pile up their elements.
PC_ALWAYS_INLINE void release_shape(Work *work, PcThread *thread, PcValue block, int words, int begin, int end) {
#pragma clang loop unroll(full)
  for (int i = end - 1; i >= begin; i--) drop_child(work, pc_field(block, i));
  pc_heap_free_cell(thread, block, words);
}

#define CASE(words, begin, end)                                                                                        \
  case SHAPE(words, begin, end): release_shape(&work, thread, block, words, begin, end); break;
#define CASES_TO_1(words) CASE(words, 0, 0) CASE(words, 0, 1)
#define CASES_TO_2(words) CASES_TO_1(words) CASE(words, 0, 2) CASE(words, 1, 2)
#define CASES_TO_3(words) CASES_TO_2(words) CASE(words, 0, 3) CASE(words, 1, 3)
#define CASES_TO_4(words) CASES_TO_3(words) CASE(words, 0, 4) CASE(words, 1, 4)
#define CASES_TO_5(words) CASES_TO_4(words) CASE(words, 0, 5) CASE(words, 1, 5)
#define CASES_TO_6(words) CASES_TO_5(words) CASE(words, 0, 6) CASE(words, 1, 6)
#define ALL_CASES CASES_TO_1(1) CASES_TO_2(2) CASES_TO_3(3) CASES_TO_4(4) CASES_TO_5(5) CASES_TO_6(6)

__attribute__((preserve_most)) void pc_release(PcValue block) {
  Work work = {0};
  PcThread *thread = pc_thread();
  do {
    switch (shapes[pc_block_of(block)->layout]) {
      ALL_CASES
    case SHAPE_STRING:
      if (pc_string_words(pc_length_of(block)) <= PC_CELL_WORDS) {
        pc_heap_free_cell(thread, block, pc_string_words(pc_length_of(block)));
        break;
      }
      __attribute__((fallthrough));
    case SHAPE_OTHER: work.waiting = release_other(block, work.waiting); break;
    default: __builtin_unreachable();
    }
  } while ((block = take_dead(&work)));
}

PC_SLOW static void drop_fields_carefully(PcValue block) {
  Work work = {0};
  drop_children(&work, block, false);
  release_carefully(work);
}

__attribute__((preserve_most)) void pc_drop_fields(PcValue block) {
  if (!is_plain_mode()) {
    drop_fields_carefully(block);
    return;
  }
  const PcLayout *layout = pc_layout_of(block);
  for (int i = layout->scan_begin, end = layout->scan_end; i < end; i++) {
    Work work = {0};
    drop_child(&work, pc_field(block, i));
    if (work.next) pc_release(work.next);
  }
}
