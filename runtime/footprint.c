// Page faults cost a large heap more than all its counting. So mimalloc is given an arena on huge pages, and does not
// return memory by its own timers, which would break those pages up. Memory goes back here:
//
//   - at once when the heap has shrunk by a quarter of a gigabyte, and for as long as it keeps shrinking. If it then
//     grows again the threshold triples, so a heap that swings up and down is not faulted in each time;
//   - when a smaller surplus has lasted a second.

#include "runtime/footprint.h"

#include "runtime/pages.h"
#include "runtime/system.h"

#include <mimalloc.h>
#include <pthread.h>
#include <time.h>

#define SEGMENT (32 * PC_MEGABYTE)
#define LEAST_SURPLUS (32 * PC_MEGABYTE)
#define FIRST_SLACK (256 * PC_MEGABYTE)
enum { PATIENCE_MILLISECONDS = 1000, NEVER_MILLISECONDS = 1 << 30 };

static struct {
  pthread_mutex_t lock;
  mi_arena_id_t arena; // 0 for none
  int64_t used;
  int64_t high;      // the most that was used since memory last went back
  int64_t low;       // what was used at that moment
  int64_t slack;     // a surplus beyond this goes back at once
  int64_t needed_at; // when there was last no surplus
} footprint = {.lock = PTHREAD_MUTEX_INITIALIZER, .slack = FIRST_SLACK};

static _Thread_local int64_t unreported;

void pc_footprint_start(void) {
  mi_option_set_default(mi_option_decommit_delay, NEVER_MILLISECONDS);
  mi_option_set_default(mi_option_segment_decommit_delay, NEVER_MILLISECONDS);
  mi_option_set_default(mi_option_max_warnings, 0);
  // Under a limit, address space is too dear to set aside; mimalloc then maps segments as it needs them.
  if (pc_address_limit() || PC_OPTIONS.check_heap) return;
  int64_t bytes = (pc_physical_memory() / SEGMENT + 1) * 2 * SEGMENT;
  char *arena = pc_reserve(bytes, SEGMENT);
  if (!arena) return;
  // The start stays on small pages, so that a small program stays small.
  pc_advise_huge_pages(arena + PC_HUGE_PAGE, bytes - PC_HUGE_PAGE);
  mi_manage_os_memory_ex(arena, bytes, false, false, true, -1, true, &footprint.arena);
}

mi_heap_t *pc_footprint_new_heap(void) {
  mi_heap_t *heap = mi_heap_new_in_arena(footprint.arena);
  if (!heap) pc_out_of_memory();
  return heap;
}

static int64_t milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static bool should_give_back(void) {
  if (footprint.used > footprint.high) footprint.high = footprint.used;
  bool has_regrown = footprint.slack == LEAST_SURPLUS && footprint.used > footprint.low + LEAST_SURPLUS;
  if (has_regrown) footprint.slack = 3 * FIRST_SLACK;

  int64_t surplus = footprint.high - footprint.used, now = milliseconds();
  if (surplus < LEAST_SURPLUS || surplus < footprint.used / 4) {
    footprint.needed_at = now;
    return false;
  }
  if (surplus < footprint.slack && now - footprint.needed_at < PATIENCE_MILLISECONDS) return false;
  footprint.high = footprint.low = footprint.used;
  footprint.slack = LEAST_SURPLUS;
  return true;
}

static void review(void) {
  if (pthread_mutex_trylock(&footprint.lock) != 0) return;
  footprint.used += unreported;
  unreported = 0;
  bool gives_back = should_give_back();
  pthread_mutex_unlock(&footprint.lock);
  if (gives_back) pc_pages_collect();
}

void pc_footprint_change(int64_t bytes) {
  unreported += bytes;
  if (unreported > PC_MEGABYTE || unreported < -PC_MEGABYTE) review();
}
