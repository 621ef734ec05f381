// A *watched* block is shared, and has PC_COUNT_WATCHED added to its count. So it is never unique, every drop of it
// takes the slow path, and the last one is recognized there and comes here. Its finalisers then become *due*, and hold
// the block again, until a safe point runs them.

#include "runtime/collector/finalize.h"

#include "runtime/collector/collector.h"
#include "runtime/release.h"
#include "runtime/runtime.h"
#include "runtime/system.h"

#include <stdlib.h>

typedef struct Finaliser {
  struct Finaliser *next;          // in its bucket, newest first; or in the queue of those that are due
  struct Finaliser *newer, *older; // among all that are not due
  PcValue block;                   // not counted until it is due
  PcValue closure;
  bool is_last;
  bool is_rescued; // during a collection
} Finaliser;

static struct {
  pthread_mutex_t lock;
  Finaliser **buckets, *newest;
  size_t bucket_count, count;
  Finaliser *first_due, *last_due;
} table = {.lock = PTHREAD_MUTEX_INITIALIZER};

static _Thread_local bool is_running;

static Finaliser **bucket_of(PcValue block) {
  return &table.buckets[((uint64_t)block * 0x9E3779B97F4A7C15 >> 32) & (table.bucket_count - 1)];
}

static void grow_table(void) {
  free(table.buckets);
  table.bucket_count = table.bucket_count ? 2 * table.bucket_count : 64;
  table.buckets = calloc(table.bucket_count, sizeof *table.buckets);
  if (!table.buckets) pc_out_of_memory();
  for (Finaliser *each = table.newest; each; each = each->older) {
    Finaliser **link = bucket_of(each->block);
    while (*link) link = &(*link)->next;
    *link = each;
    each->next = NULL;
  }
}

static void make_due(Finaliser *finaliser) {
  Finaliser **link = bucket_of(finaliser->block);
  while (*link != finaliser) link = &(*link)->next;
  *link = finaliser->next;
  *(finaliser->newer ? &finaliser->newer->older : &table.newest) = finaliser->older;
  if (finaliser->older) finaliser->older->newer = finaliser->newer;
  table.count--;

  finaliser->next = NULL;
  if (finaliser->is_last) finaliser->block = PC_UNIT;
  __atomic_store_n(table.first_due ? &table.last_due->next : &table.first_due, finaliser, __ATOMIC_RELAXED);
  table.last_due = finaliser;
}

static Finaliser *find(PcValue block, bool is_last) {
  Finaliser *each = *bucket_of(block);
  while (each && (each->block != block || each->is_last != is_last)) each = each->next;
  return each;
}

static bool is_watched(int32_t count) { return PC_COUNT_STICKY <= count && count <= PC_COUNT_WATCHED; }

static void set_watched(PcValue block, bool should_be) {
  int32_t count = pc_count_of(block);
  if (count >= 0 || count < PC_COUNT_STICKY || is_watched(count) == should_be) return;
  __atomic_fetch_add(&pc_block_of(block)->count, should_be ? PC_COUNT_WATCHED : -PC_COUNT_WATCHED, __ATOMIC_RELAXED);
}

// Tells whether the block is now to be freed.
static bool on_last_drop(PcValue block) {
  pthread_mutex_lock(&table.lock);
  int32_t references = 0;
  for (Finaliser *each; (each = find(block, false)); references++) make_due(each);
  for (Finaliser *each; !references && (each = find(block, true));) make_due(each);
  __atomic_store_n(&pc_block_of(block)->count, -references, __ATOMIC_RELAXED);
  set_watched(block, find(block, true));
  pthread_mutex_unlock(&table.lock);
  return references == 0;
}

PcValue pc_gc_watch(PcValue closure, PcValue value, PcValue is_last) {
  if (!pc_is_block(value) || pc_is_float(value)) return pc_raise_invalid_argument("Gc.finalise");
  pc_share(value);
  if (pc_count_of(value) == 0 || pc_count_of(value) < PC_COUNT_STICKY) return PC_UNIT;
  pc_share(closure);
  Finaliser *finaliser = malloc(sizeof *finaliser);
  if (!finaliser) pc_out_of_memory();

  pthread_mutex_lock(&table.lock);
  __atomic_store_n(&pc_process.collect, pc_collect, __ATOMIC_RELAXED);
  __atomic_store_n(&pc_process.on_last_drop, on_last_drop, __ATOMIC_RELAXED);
  if (table.count++ == table.bucket_count) grow_table();
  *finaliser = (Finaliser){*bucket_of(value), NULL, table.newest, value, pc_retain(closure), pc_int_of(is_last), false};
  if (table.newest) table.newest->newer = finaliser;
  table.newest = *bucket_of(value) = finaliser;
  set_watched(value, true);
  pthread_mutex_unlock(&table.lock);
  return PC_UNIT;
}

// The caller takes over its references.
static bool take_due(Finaliser *taken) {
  if (!__atomic_load_n(&table.first_due, __ATOMIC_RELAXED)) return false;
  pthread_mutex_lock(&table.lock);
  Finaliser *first = table.first_due;
  if (first) __atomic_store_n(&table.first_due, first->next, __ATOMIC_RELAXED);
  pthread_mutex_unlock(&table.lock);
  if (first) *taken = *first;
  free(first);
  return first;
}

PcValue pc_gc_run_finalisers(__attribute__((unused)) PcValue unit) {
  bool has_run = false;
  for (Finaliser finaliser; !is_running && take_due(&finaliser); has_run = true) {
    is_running = true;
    pc_apply(finaliser.closure, finaliser.block);
    is_running = false;
  }
  return PC_BOOL(has_run);
}

PcValue pc_gc_safe_point(void) {
  return __atomic_load_n(&table.first_due, __ATOMIC_RELAXED) ? pc_gc_run_finalisers(PC_UNIT) : PC_UNIT;
}

PcValue pc_gc_finalise_release(PcValue unit) {
  is_running = false;
  return unit;
}

// --- Collection. Watched blocks have ordinary counts while it lasts.

bool pc_finalize_any(void) { return table.newest; }

void pc_finalize_add_watched(PcTrial *trial) {
  for (Finaliser *each = table.newest; each; each = each->older) {
    set_watched(each->block, false);
    pc_trial_add(trial, each->block);
  }
}

void pc_finalize_rescue(PcTrial *trial) {
  for (Finaliser *each = table.newest; each; each = each->older)
    each->is_rescued = !each->is_last && pc_is_on_trial(each->block);
  for (Finaliser *each = table.newest, *older; each; each = older) {
    older = each->older;
    if (!each->is_rescued) continue;
    pc_trial_restore(trial, each->block);
    make_due(each);
  }
}

void pc_finalize_settle(void) {
  for (Finaliser *each = table.newest, *older; each; each = older) {
    older = each->older;
    if (pc_is_on_trial(each->block))
      make_due(each);
    else
      set_watched(each->block, true);
  }
}

void pc_finalize_discard(void) {
  while (table.newest) {
    set_watched(table.newest->block, false);
    table.newest->is_last = true;
    make_due(table.newest);
  }
  for (Finaliser finaliser; take_due(&finaliser);) {
    pc_drop(finaliser.closure);
    pc_drop(finaliser.block);
  }
}
