// Release: freeing a block whose count has reached zero, and everything that only it kept alive.
//
// It takes no stack and no memory. One dead child is carried on with at once, and the others wait in a list that is
// threaded through their own headers, where the count and the spare bytes make room for a 48-bit address.
//
// Small layouts are sorted at start-up into *shapes*, by their size and their counted words. Each shape has a function
// of straight-line code, in which the stack of free cells is known, and which ends in a jump to that of the next block.

#include "runtime/release.h"

typedef uint64_t __attribute__((may_alias)) Header;

typedef struct Work {
  PcValue next;    // the dead block to take up next, or 0
  PcValue waiting; // the list of the others
} Work;

// Gives the longer list.
PC_ALWAYS_INLINE PcValue push_waiting(PcValue block, PcValue waiting) {
  *(Header *)block = __builtin_rotateleft64((uint64_t)waiting << 16 | pc_block_of(block)->layout, 32);
  return block;
}

PC_ALWAYS_INLINE PcValue rest_of_waiting(PcValue waiting) {
  return (PcValue)(__builtin_rotateleft64(*(Header *)waiting, 32) >> 16);
}

PC_ALWAYS_INLINE void add_dead(Work *work, PcValue block) {
  if (work->next) work->waiting = push_waiting(work->next, work->waiting);
  work->next = block;
}

// Gives 0 when nothing is left.
PC_ALWAYS_INLINE PcValue take_dead(Work *work) {
  PcValue block = work->next;
  work->next = 0;
  if (block || !work->waiting) return block;
  block = work->waiting;
  work->waiting = rest_of_waiting(block);
  return block;
}

// Takes a reference from the value, and tells whether it was the last.
PC_ALWAYS_INLINE bool dies(PcValue child) {
  if (!pc_is_block(child)) return false;
  int32_t count = pc_count_of(child);
  if (count == 1) return true;
  if (count > 1) pc_block_of(child)->count = count - 1;
  return PC_UNLIKELY(count < 0) && pc_decrement_atomic(child);
}

PC_ALWAYS_INLINE void drop_child(Work *work, PcValue child) {
  if (dies(child)) add_dead(work, child);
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

enum { SHAPE_WORDS = 6 };

PcShape *pc_shapes[UINT16_MAX + 1];

#define CARRY_ON_WITH(next, rest)                                                                                      \
  __attribute__((musttail)) return pc_shapes[pc_block_of(next)->layout](next, rest, thread)
#define CARRY_ON()                                                                                                     \
  if (waiting) CARRY_ON_WITH(waiting, rest_of_waiting(waiting))

static void release_observed(PcValue block, PcValue waiting, PcThread *thread) {
  (void)thread;
  release_carefully((Work){block, waiting});
}

static void release_other(PcValue block, PcValue waiting, PcThread *thread) {
  Work work = {0, waiting};
  release_block(&work, block, true);
  PcValue next = take_dead(&work);
  if (next) CARRY_ON_WITH(next, work.waiting);
}

static void release_string(PcValue block, PcValue waiting, PcThread *thread) {
  intptr_t words = pc_string_words(pc_length_of(block));
  if (words > PC_CELL_WORDS) __attribute__
    ((musttail)) return release_other(block, waiting, thread);
  pc_heap_free_cell(thread, block, words);
  CARRY_ON();
}

// Frees the cell, and gives its first dead child or 0; the others wait. So the cells of a list do not pile up their
// elements.
PC_ALWAYS_INLINE PcValue release_cell(PcValue block, PcValue *waiting, PcThread *thread, int words, int begin,
                                      int end) {
#pragma clang loop unroll(full)
  for (int first = begin; first < end; first++) {
    PcValue next = pc_field(block, first);
    if (!dies(next)) continue;
    __builtin_assume(next != 0);
#pragma clang loop unroll(full)
    for (int i = SHAPE_WORDS - 1; i > 0; i--)
      if (i > first && i < end && dies(pc_field(block, i))) *waiting = push_waiting(pc_field(block, i), *waiting);
    pc_heap_free_cell(thread, block, words);
    return next;
  }
  pc_heap_free_cell(thread, block, words);
  return 0;
}

// X(words, the first counted word, the one after the last)
#define SHAPES_TO_1(X, words) X(words, 0, 0) X(words, 0, 1)
#define SHAPES_TO_2(X, words) SHAPES_TO_1(X, words) X(words, 0, 2) X(words, 1, 2)
#define SHAPES_TO_3(X, words) SHAPES_TO_2(X, words) X(words, 0, 3) X(words, 1, 3)
#define SHAPES_TO_4(X, words) SHAPES_TO_3(X, words) X(words, 0, 4) X(words, 1, 4)
#define SHAPES_TO_5(X, words) SHAPES_TO_4(X, words) X(words, 0, 5) X(words, 1, 5)
#define SHAPES_TO_6(X, words) SHAPES_TO_5(X, words) X(words, 0, 6) X(words, 1, 6)
#define EACH_SHAPE(X)                                                                                                  \
  SHAPES_TO_1(X, 1) SHAPES_TO_2(X, 2) SHAPES_TO_3(X, 3) SHAPES_TO_4(X, 4) SHAPES_TO_5(X, 5) SHAPES_TO_6(X, 6)

#define DEFINE_SHAPE(words, begin, end)                                                                                \
  static void release_##words##_##begin##_##end(PcValue block, PcValue waiting, PcThread *thread) {                    \
    PcValue next = release_cell(block, &waiting, thread, words, begin, end);                                           \
    if (next) CARRY_ON_WITH(next, waiting);                                                                            \
    CARRY_ON();                                                                                                        \
  }
EACH_SHAPE(DEFINE_SHAPE)

static PcShape *shape_of(const PcLayout *layout) {
#define LIST_SHAPE(words, begin, end) [words][begin][end] = release_##words##_##begin##_##end,
  static PcShape *const small[SHAPE_WORDS + 1][2][SHAPE_WORDS + 1] = {EACH_SHAPE(LIST_SHAPE)};
  if (!is_plain_mode()) return release_observed;
  if (layout->form == PC_FORM_STRING) return release_string;
  if (layout->words == 0 || layout->words > SHAPE_WORDS) return release_other;
  if (layout->scan_begin == layout->scan_end) return small[layout->words][0][0];
  return small[layout->words][layout->scan_begin][layout->scan_end];
}

void pc_release_start(void) {
  for (int64_t i = 0; i < pc_process.program.layout_count; i++) pc_shapes[i] = shape_of(&pc_process.program.layouts[i]);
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
  for (int i = layout->scan_begin, end = layout->scan_end; i < end; i++)
    if (dies(pc_field(block, i))) pc_release(pc_field(block, i));
}
