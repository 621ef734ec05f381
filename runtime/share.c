// Counts that several threads update, and the marking that makes them so. value.h has the ranges of negative counts.
// An increment is relaxed, a decrement releases, and the last one acquires.
//
// Everything that a shared block reaches is shared or immortal, so marking stops at the first such block.

#include "runtime/release.h"
#include "runtime/system.h"

#include <sched.h>
#include <stdlib.h>

static void stick(PcValue block) { __atomic_store_n(&pc_block_of(block)->count, PC_COUNT_STUCK, __ATOMIC_RELAXED); }

void pc_increase_atomic(PcValue block, int64_t references) {
  int32_t count = pc_count_of(block), *place = &pc_block_of(block)->count;
  if (count < PC_COUNT_STICKY) return;
  if (PC_OPTIONS.stats) pc_stats_note_atomic();
  if (count > 0 && count + references > INT32_MAX)
    *place = PC_COUNT_OVERFLOWED;
  else if (count < 0 && count % PC_COUNT_WATCHED - references < PC_COUNT_LARGEST)
    stick(block);
  else
    __atomic_fetch_add(place, (int32_t)(count > 0 ? references : -references), __ATOMIC_RELAXED);
}

PC_SLOW void pc_dup_atomic(PcValue block) { pc_increase_atomic(block, 1); }

PC_SLOW bool pc_decrement_atomic(PcValue block) {
  int32_t count = pc_count_of(block), *place = &pc_block_of(block)->count;
  if (count < PC_COUNT_STICKY) return false;
  if (PC_OPTIONS.stats) pc_stats_note_atomic();
  int32_t one = count > 0 ? 1 : -1;
  int32_t before = __atomic_fetch_sub(place, one, __ATOMIC_RELEASE);
  if (before != one && before != PC_COUNT_WATCHED - 1) return false;
  (void)__atomic_load_n(place, __ATOMIC_ACQUIRE);
  if (before != one && !__atomic_load_n(&pc_process.on_last_drop, __ATOMIC_RELAXED)(block)) return false;
  if (count < 0 && pc_release_away_from_collector(block)) return false;
  *place = 1;
  return true;
}

PC_SLOW void pc_drop_atomic(PcValue block) {
  if (pc_decrement_atomic(block)) pc_release(block);
}

// --- Marking

// Tells whether the value was a local block, whose children are then still to be marked. An immortal block that can
// be written sticks, since a store tells by the sign of the count that it must share what it stores.
static bool mark(PcValue value, bool is_immortal) {
  if (!pc_is_block(value)) return false;
  int32_t count = pc_count_of(value);
  if (count <= 0 && count != PC_COUNT_OVERFLOWED) return false;
  if (is_immortal)
    count = pc_has_mutable(value) ? PC_COUNT_STUCK : 0;
  else
    count = count == PC_COUNT_OVERFLOWED || -count < PC_COUNT_LARGEST ? PC_COUNT_STUCK : -count;
  pc_block_of(value)->count = count;
  return true;
}

static void mark_all(PcValue root, bool is_immortal) {
  if (!mark(root, is_immortal)) return;
  PcValue initial[64], *stack = initial;
  size_t depth = 0, capacity = sizeof initial / sizeof *initial;
  for (stack[depth++] = root; depth > 0;) {
    PcValue parent = stack[--depth];
    PcRange children = pc_counted_words(parent);
    for (const PcValue *child = children.end; child-- > children.begin;) {
      if (!mark(*child, pc_count_of(parent) == 0)) continue;
      if (depth == capacity) stack = pc_grow(stack, initial, &capacity, sizeof *stack);
      stack[depth++] = *child;
    }
  }
  if (stack != initial) free(stack);
}

void pc_share(PcValue value) { mark_all(value, false); }

// What a global reaches through immutable fields lives as long as the program. It becomes immortal, so that domains can
// read it without fighting over its counts; but not when leaks are being counted.
void pc_share_global(PcValue value) {
  if (pc_process.has_spawned && value) mark_all(value, !pc_is_observed());
}

// --- Mutable places in shared blocks
//
// Between reading a place and counting what was read, a store by another thread could drop the last reference. So both
// hold one of a table of spin locks, chosen by the place's address.

enum { LOCK_BITS = 10, SPINS_BEFORE_YIELD = 200 };
static struct {
  _Alignas(64) bool is_held;
} locks[1 << LOCK_BITS];

static bool *lock(const PcValue *place) {
  bool *is_held = &locks[(uintptr_t)place * 0x9E3779B97F4A7C15 >> (64 - LOCK_BITS)].is_held;
  while (__atomic_exchange_n(is_held, true, __ATOMIC_ACQUIRE))
    for (int spins = 0; __atomic_load_n(is_held, __ATOMIC_RELAXED); spins++)
      if (spins < SPINS_BEFORE_YIELD)
        __builtin_ia32_pause();
      else
        sched_yield();
  return is_held;
}

static void unlock(bool *is_held) { __atomic_store_n(is_held, false, __ATOMIC_RELEASE); }

PC_SLOW PcValue pc_load_shared(PcValue *place) {
  PcValue value = __atomic_load_n(place, __ATOMIC_ACQUIRE);
  if (!pc_is_block(value)) return value;
  bool *is_held = lock(place);
  value = pc_retain(__atomic_load_n(place, __ATOMIC_ACQUIRE));
  unlock(is_held);
  return value;
}

PC_SLOW PcValue pc_exchange_shared(PcValue *place, PcValue value) {
  pc_share(value);
  bool *is_held = lock(place);
  PcValue old = __atomic_exchange_n(place, value, __ATOMIC_SEQ_CST);
  unlock(is_held);
  return old;
}

bool pc_compare_and_set_shared(PcValue *place, PcValue expected, PcValue value) {
  pc_share(value);
  // An immediate is not dropped afterwards, so no reader needs protecting.
  bool *is_held = pc_is_block(expected) ? lock(place) : NULL;
  bool is_set = __atomic_compare_exchange_n(place, &expected, value, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
  if (is_held) unlock(is_held);
  return is_set;
}
