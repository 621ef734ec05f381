// Atomics, mutexes and conditions. An atomic that no other thread can reach is an ordinary reference. Blocks never
// move, so a mutex or a condition lies in its custom block.

#include "runtime/threads/synchronize.h"

#include "runtime/runtime.h"

#include <errno.h>
#include <pthread.h>

PcValue pc_atomic_get(PcValue atomic) { return pc_load(atomic, PC_WORDS_OFFSET); }

PcValue pc_atomic_exchange(PcValue atomic, PcValue value) {
  return pc_exchange(atomic, PC_WORDS_OFFSET, pc_retain(value));
}

PcValue pc_atomic_compare_and_set(PcValue atomic, PcValue expected, PcValue value) {
  if (!pc_is_shared(atomic)) {
    bool is_set = pc_field(atomic, 0) == expected;
    if (is_set) pc_store(atomic, PC_WORDS_OFFSET, pc_retain(value));
    return PC_BOOL(is_set);
  }
  bool is_set = pc_compare_and_set_shared(pc_place(atomic, PC_WORDS_OFFSET), expected, pc_retain(value));
  pc_drop(is_set ? expected : value);
  return PC_BOOL(is_set);
}

PcValue pc_atomic_fetch_and_add(PcValue atomic, PcValue amount) {
  uintptr_t *place = (uintptr_t *)pc_place(atomic, PC_WORDS_OFFSET), step = (uintptr_t)amount - 1;
  if (pc_is_shared(atomic)) return (PcValue)__atomic_fetch_add(place, step, __ATOMIC_SEQ_CST);
  *place += step;
  return (PcValue)(*place - step);
}

static int compare_addresses(PcValue first, PcValue second) { return (first > second) - (first < second); }
static uint32_t hash_address(PcValue block) { return (uint32_t)(block >> 3); }

static PcValue unit_or_error(int error, const char *function) {
  if (!error) return PC_UNIT;
  errno = error;
  return pc_raise_errno(function);
}

PcValue pc_mutex_create(__attribute__((unused)) PcValue unit) {
  static const PcCustomOperations operations = {.name = "mutex", .compare = compare_addresses, .hash = hash_address};
  PcValue mutex = pc_new_custom(&operations, sizeof(pthread_mutex_t));
  pthread_mutexattr_t attributes;
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_ERRORCHECK);
  pthread_mutex_init(pc_custom_data(mutex), &attributes);
  pthread_mutexattr_destroy(&attributes);
  return mutex;
}

PcValue pc_mutex_lock(PcValue mutex) { return unit_or_error(pthread_mutex_lock(pc_custom_data(mutex)), "Mutex.lock"); }
PcValue pc_mutex_try_lock(PcValue mutex) { return PC_BOOL(pthread_mutex_trylock(pc_custom_data(mutex)) == 0); }

PcValue pc_mutex_unlock(PcValue mutex) {
  return unit_or_error(pthread_mutex_unlock(pc_custom_data(mutex)), "Mutex.unlock");
}

PcValue pc_condition_create(__attribute__((unused)) PcValue unit) {
  static const PcCustomOperations operations = {
      .name = "condition", .compare = compare_addresses, .hash = hash_address};
  PcValue condition = pc_new_custom(&operations, sizeof(pthread_cond_t));
  pthread_cond_init(pc_custom_data(condition), NULL);
  return condition;
}

PcValue pc_condition_wait(PcValue condition, PcValue mutex) {
  return unit_or_error(pthread_cond_wait(pc_custom_data(condition), pc_custom_data(mutex)), "Condition.wait");
}

PcValue pc_condition_signal(PcValue condition) {
  pthread_cond_signal(pc_custom_data(condition));
  return PC_UNIT;
}

PcValue pc_condition_broadcast(PcValue condition) {
  pthread_cond_broadcast(pc_custom_data(condition));
  return PC_UNIT;
}
