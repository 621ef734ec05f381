// --stats and --check-heap.
//
// A checked block comes from malloc, which Valgrind watches, behind a record that links it into the list of live
// blocks. When it is freed it is poisoned and waits in quarantine, so that a stale pointer finds the poison, not a new
// block. On leaving the quarantine the poison must be intact.

#include "runtime/count.h"
#include "runtime/system.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#else
#define VALGRIND_MAKE_MEM_NOACCESS(start, bytes) (void)0
#define VALGRIND_MAKE_MEM_UNDEFINED(start, bytes) (void)0
#define VALGRIND_MAKE_MEM_DEFINED(start, bytes) (void)0
#endif

// --- Statistics

PcStats pc_stats;

static int64_t add(int64_t *counter, int64_t amount) {
  return PC_OPTIONS.threads ? __atomic_add_fetch(counter, amount, __ATOMIC_RELAXED) : (*counter += amount);
}

static void raise_to(int64_t *record, int64_t amount) {
  int64_t old = __atomic_load_n(record, __ATOMIC_RELAXED);
  while (amount > old && !__atomic_compare_exchange_n(record, &old, amount, true, __ATOMIC_RELAXED, __ATOMIC_RELAXED))
    continue;
}

void pc_stats_note_atomic(void) { add(&pc_stats.atomic, 1); }
void pc_stats_note_release(int64_t blocks) { raise_to(&pc_stats.longest_release, blocks); }
int64_t pc_live_block_count(void) { return pc_stats.allocations - pc_stats.frees; }

void pc_stats_print(void) {
  fprintf(stderr,
          "percaml: allocations=%" PRId64 " reuses=%" PRId64 " frees=%" PRId64 " dups=%" PRId64 " drops=%" PRId64
          " atomic=%" PRId64 " peak_bytes=%" PRId64 " longest_release=%" PRId64 " leaked=%" PRId64 "\n",
          pc_stats.allocations, pc_stats.reuses, pc_stats.frees, pc_stats.dups, pc_stats.drops, pc_stats.atomic,
          pc_stats.peak_bytes, pc_stats.longest_release, pc_live_block_count());
}

// --- The checked heap

// As a field it looks like a pointer, and faults when followed. As a header it has PC_LAYOUT_FREED and a count of 0.
#define POISON ((PcValue)0xDEAD000000000000)
#define QUARANTINE_BYTES (32 * PC_MEGABYTE)

typedef struct Record {
  struct Record *previous, *next;
  intptr_t words;
  PcValue block[];
} Record;

static struct {
  pthread_mutex_t lock;
  Record *live, *quarantine; // circular lists, by their oldest record
  int64_t quarantined_bytes;
} checked = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void append(Record **list, Record *record) {
  if (!*list) *list = record->previous = record->next = record;
  record->previous = (*list)->previous;
  record->next = *list;
  record->previous->next = record->next->previous = record;
}

static void detach(Record **list, Record *record) {
  record->previous->next = record->next;
  record->next->previous = record->previous;
  if (*list == record) *list = record->next == record ? NULL : record->next;
}

static void poison(Record *record) {
  for (intptr_t i = 0; i <= record->words; i++) record->block[i] = POISON;
}

void pc_heap_error(const char *message) {
  if (pc_process.program.on_heap_error) pc_process.program.on_heap_error(pc_process.program.context, message);
  char line[256];
  snprintf(line, sizeof line, "heap check failed: %s", message);
  pc_fatal(line);
}

_Noreturn static void fail(const char *fault, const char *operation, const char *subject) {
  char message[200];
  snprintf(message, sizeof message, "%s: %s of %s", fault, operation, subject);
  pc_heap_error(message);
}

void pc_check_live(PcValue block, const char *operation) {
  if (block == POISON) fail("use after free", operation, "a field of a freed or uninitialized block");
  if (!block || block % 8 != 0) fail("bad pointer", operation, "a value that is no block");
  unsigned layout = pc_block_of(block)->layout;
  if (layout == PC_LAYOUT_FREED) fail("use after free", operation, "a freed block");
  if (layout >= pc_process.program.layout_count) fail("bad pointer", operation, "a block with a corrupt header");
}

static PcValue allocate_checked(intptr_t words) {
  pc_heap_note_growth(pc_block_bytes(words));
  Record *record = pc_heap_can_hold(words) ? malloc(sizeof(Record) + pc_block_bytes(words)) : NULL;
  if (!record) pc_out_of_memory();
  record->words = words;
  poison(record);
  VALGRIND_MAKE_MEM_UNDEFINED(record->block, pc_block_bytes(words));
  pthread_mutex_lock(&checked.lock);
  append(&checked.live, record);
  pthread_mutex_unlock(&checked.lock);
  return (PcValue)record->block;
}

// Tells whether the poison was intact.
static bool evict_oldest(void) {
  Record *record = checked.quarantine;
  detach(&checked.quarantine, record);
  checked.quarantined_bytes -= pc_block_bytes(record->words);
  VALGRIND_MAKE_MEM_DEFINED(record->block, pc_block_bytes(record->words));
  bool is_intact = true;
  for (intptr_t i = 0; i <= record->words; i++) is_intact &= record->block[i] == POISON;
  free(record);
  return is_intact;
}

static void free_checked(PcValue block, intptr_t words) {
  if (pc_is_block(block) && block && block != POISON && pc_block_of(block)->layout == PC_LAYOUT_FREED)
    fail("double free", "free", "a freed block");
  pc_check_live(block, "free");
  if (pc_count_of(block) != 1 && pc_count_of(block) != PC_COUNT_PARKED)
    fail("wrong count", "free", "a block that is not unique");
  Record *record = (Record *)(block - offsetof(Record, block));
  if (record->words != words) fail("wrong size", "free", "a block that was allocated with another size");
  pc_heap_note_growth(-pc_block_bytes(words));
  poison(record);
  VALGRIND_MAKE_MEM_NOACCESS(record->block, pc_block_bytes(words));

  bool is_intact = true;
  pthread_mutex_lock(&checked.lock);
  detach(&checked.live, record);
  while (checked.quarantined_bytes > QUARANTINE_BYTES) is_intact &= evict_oldest();
  append(&checked.quarantine, record);
  checked.quarantined_bytes += pc_block_bytes(words);
  pthread_mutex_unlock(&checked.lock);
  if (!is_intact) fail("use after free", "overwriting", "a freed block");
}

void pc_visit_live_blocks(void (*visit)(void *context, PcValue block), void *context) {
  for (Record *record = checked.live; record; record = record->next == checked.live ? NULL : record->next)
    visit(context, (PcValue)record->block);
}

// --- What the fast paths call

PC_SLOW void pc_observe(PcEvent event, PcValue block) {
  static const char *const names[] = {[PC_EVENT_DUP] = "dup",
                                      [PC_EVENT_DROP] = "drop",
                                      [PC_EVENT_DECREF] = "decref",
                                      [PC_EVENT_TEST] = "uniqueness test",
                                      [PC_EVENT_REUSE] = "reuse"};
  if (PC_OPTIONS.check_heap) pc_check_live(block, names[event]);
  int32_t count = pc_count_of(block);
  if (PC_OPTIONS.check_heap && event == PC_EVENT_DECREF && count == 1) fail("wrong count", "decref", "a unique block");
  if (PC_OPTIONS.check_heap && event == PC_EVENT_REUSE && count != 1)
    fail("wrong count", "reuse", "a block that is not unique");
  if (count == 0) return;
  switch (event) {
  case PC_EVENT_DUP: add(&pc_stats.dups, 1); break;
  case PC_EVENT_DROP:
  case PC_EVENT_DECREF: add(&pc_stats.drops, 1); break;
  case PC_EVENT_REUSE: add(&pc_stats.reuses, 1); break;
  case PC_EVENT_TEST: break;
  }
}

static intptr_t words_taken(intptr_t words) { return pc_is_cell_size(words) ? PC_OPTIONS.cell_words : words; }

PC_SLOW PcValue pc_observed_allocate(intptr_t words) {
  if (PC_OPTIONS.cell_words) pc_cells_make_room(words);
  words = words_taken(words);
  add(&pc_stats.allocations, 1);
  raise_to(&pc_stats.peak_bytes, add(&pc_stats.bytes, pc_block_bytes(words)));
  return PC_OPTIONS.check_heap ? allocate_checked(words) : pc_heap_allocate(words);
}

PC_SLOW void pc_observed_free(PcValue block, intptr_t words) {
  words = words_taken(words);
  if (PC_OPTIONS.check_heap)
    free_checked(block, words);
  else
    pc_heap_free(block, words);
  add(&pc_stats.frees, 1);
  add(&pc_stats.bytes, -pc_block_bytes(words));
  pc_stats_note_release(1);
}
