// A weak slot holds a counted reference like any other, so reading it is safe and no drop ever looks for it. What makes
// it weak is that a collection subtracts it: a value with no other reference is then garbage, and its slots are
// emptied.

#include "runtime/collector/weak.h"

#include "runtime/collector/collector.h"
#include "runtime/release.h"
#include "runtime/runtime.h"

typedef struct Weak {
  struct Weak *previous, *next;
  intptr_t length;
  bool is_paired;
  bool keeps_data; // during a collection: the reference to the data has been restored
  PcValue slots[]; // 0 where empty
} Weak;
enum { KEY, DATA };

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static Weak *all;

static void lock(void) {
  if (pc_process.has_spawned) pthread_mutex_lock(&mutex);
}

static void unlock(void) {
  if (pc_process.has_spawned) pthread_mutex_unlock(&mutex);
}

static Weak *weak_of(PcValue block) { return pc_custom_data(block); }

static void finalize(PcValue block) {
  Weak *weak = weak_of(block);
  lock();
  *(weak->previous ? &weak->previous->next : &all) = weak->next;
  if (weak->next) weak->next->previous = weak->previous;
  unlock();
  for (intptr_t i = 0; i < weak->length; i++)
    if (weak->slots[i]) pc_drop(weak->slots[i]);
}

PcValue pc_weak_create(PcValue length, PcValue is_paired) {
  static const PcCustomOperations operations = {.name = "weak", .finalize = finalize};
  if (!pc_heap_can_hold(pc_int_of(length))) return pc_raise(PC_EXCEPTION(Out_of_memory));
  __atomic_store_n(&pc_process.collect, pc_collect, __ATOMIC_RELAXED);
  PcValue block = pc_new_custom(&operations, sizeof(Weak) + sizeof(PcValue) * pc_int_of(length));
  Weak *weak = weak_of(block);
  lock();
  *weak = (Weak){.next = all, .length = pc_int_of(length), .is_paired = pc_int_of(is_paired)};
  if (all) all->previous = weak;
  all = weak;
  unlock();
  return block;
}

PcValue pc_weak_length(PcValue weak) { return PC_INT(weak_of(weak)->length); }

static PcValue replace(PcValue weak, PcValue index, PcValue value) {
  lock();
  PcValue *slot = &weak_of(weak)->slots[pc_int_of(index)], old = *slot;
  *slot = value;
  unlock();
  if (old) pc_drop(old);
  return PC_UNIT;
}

// Marking does not look into a custom block, so the value is shared in case the array ever is.
PcValue pc_weak_set(PcValue weak, PcValue index, PcValue value) {
  if (PC_OPTIONS.threads) pc_share(value);
  return replace(weak, index, pc_retain(value));
}

PcValue pc_weak_clear(PcValue weak, PcValue index) { return replace(weak, index, 0); }

PcValue pc_weak_get(PcValue weak, PcValue index) {
  lock();
  PcValue value = weak_of(weak)->slots[pc_int_of(index)];
  if (value) pc_dup(value);
  unlock();
  return value ? value : pc_raise(PC_EXCEPTION(Not_found));
}

PcValue pc_weak_copy(PcValue value) {
  if (!pc_is_block(value) || pc_layout_of(value)->form == PC_FORM_CUSTOM) return pc_retain(value);
  intptr_t words = pc_block_words(value);
  PcValue copy = pc_new_block(pc_block_of(value)->layout, pc_block_of(value)->spare, words);
  memcpy(pc_block_of(copy)->words, pc_block_of(value)->words, sizeof(PcValue) * words);
  PcRange fields = pc_counted_words(copy);
  for (PcValue *field = fields.begin; field < fields.end; field++) *field = pc_load(value, (PcValue)field - copy);
  return copy;
}

// --- Collection

bool pc_weak_any(void) { return all; }

void pc_weak_subtract(PcTrial *trial) {
  for (Weak *weak = all; weak; weak = weak->next) {
    weak->keeps_data = false;
    for (intptr_t i = 0; i < weak->length; i++) pc_trial_subtract(trial, weak->slots[i]);
  }
}

// One ephemeron's data may hold another's key. Chains tend to follow the order of creation, one way or the other, so
// the sweeps alternate.
void pc_weak_keep_data(PcTrial *trial) {
  Weak *start = all;
  for (bool has_changed = true, is_forward = true; has_changed; is_forward = !is_forward) {
    has_changed = false;
    for (Weak *weak = start; weak; weak = is_forward ? weak->next : weak->previous) {
      start = weak;
      if (!weak->is_paired || weak->keeps_data || pc_is_on_trial(weak->slots[KEY])) continue;
      has_changed |= pc_is_on_trial(weak->slots[DATA]);
      pc_trial_restore(trial, weak->slots[DATA]);
      weak->keeps_data = true;
    }
  }
}

void pc_weak_settle(PcTrial *trial) {
  for (Weak *weak = all; weak; weak = weak->next) {
    if (weak->is_paired && !weak->keeps_data) weak->slots[DATA] = 0;
    for (intptr_t i = 0; i < (weak->is_paired ? DATA : weak->length); i++)
      if (pc_is_on_trial(weak->slots[i]))
        weak->slots[i] = 0;
      else
        pc_trial_restore(trial, weak->slots[i]);
  }
}
