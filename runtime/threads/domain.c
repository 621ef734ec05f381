// Domains. Each takes a seat in a table while it runs as a job of runtime/worker.c; the main program has seat 0.
// Results and exceptions travel through a shared record, in stdlib/domain.ml.

#include "runtime/threads/domain.h"

#include "runtime/runtime.h"
#include "runtime/worker.h"

#include <assert.h>
#include <pthread.h>
#include <sched.h>

enum { MOST_DOMAINS = 128 }; // OCaml's limit

typedef struct Seat {
  intptr_t id; // 0 while the seat is empty
  PcValue closure;
} Seat;

static struct {
  pthread_mutex_t lock;
  pthread_cond_t has_ended;
  intptr_t last_id;
  Seat seats[MOST_DOMAINS];
} domains = {.lock = PTHREAD_MUTEX_INITIALIZER, .has_ended = PTHREAD_COND_INITIALIZER};

static _Thread_local const Seat *own_seat = &domains.seats[0];

static Seat *find_seat(intptr_t id) {
  for (int i = 1; i < MOST_DOMAINS; i++)
    if (domains.seats[i].id == id) return &domains.seats[i];
  return NULL;
}

static void run(void *seat) {
  own_seat = seat;
  PcValue result = pc_apply(own_seat->closure, PC_UNIT);
  pc_drop(result == PC_RAISED ? pc_take_pending() : result);
  pc_domain_set_locals((PcValue)&pc_empty_array);
  own_seat = &domains.seats[0];
}

static void vacate(void *seat) {
  pthread_mutex_lock(&domains.lock);
  ((Seat *)seat)->id = 0;
  pthread_cond_broadcast(&domains.has_ended);
  pthread_mutex_unlock(&domains.lock);
}

PcValue pc_domain_spawn(PcValue closure) {
  assert(PC_OPTIONS.threads);
  if (!pc_process.has_spawned) {
    pc_process.has_spawned = true;
    pc_process.program.visit_globals(pc_process.program.context, pc_share_global);
  }
  pc_share(closure);

  pthread_mutex_lock(&domains.lock);
  Seat *seat = find_seat(0);
  intptr_t id = ++domains.last_id;
  if (seat) *seat = (Seat){id, pc_retain(closure)};
  pthread_mutex_unlock(&domains.lock);

  if (seat && pc_worker_start((PcJob){run, vacate, seat})) return PC_INT(id);
  if (seat) {
    pc_drop(closure);
    vacate(seat);
  }
  return pc_raise_failure("failed to allocate domain");
}

PcValue pc_domain_await(PcValue id) {
  pthread_mutex_lock(&domains.lock);
  while (find_seat(pc_int_of(id))) pthread_cond_wait(&domains.has_ended, &domains.lock);
  pthread_mutex_unlock(&domains.lock);
  return PC_UNIT;
}

PcValue pc_domain_self(__attribute__((unused)) PcValue unit) { return PC_INT(own_seat->id); }
PcValue pc_domain_self_index(__attribute__((unused)) PcValue unit) { return PC_INT(own_seat - domains.seats); }

// A domain that waits in a loop may be keeping the one that it waits for from a core.
PcValue pc_domain_relax(PcValue unit) {
  static _Thread_local uint8_t spins;
  if (++spins == 0) sched_yield();
  __builtin_ia32_pause();
  return unit;
}

PcValue pc_domain_recommended_count(__attribute__((unused)) PcValue unit) {
  cpu_set_t cores;
  int count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : MOST_DOMAINS;
  return PC_INT(count < MOST_DOMAINS ? count : MOST_DOMAINS);
}

PcValue pc_domain_locals(__attribute__((unused)) PcValue unit) {
  PcValue array = pc_thread()->locals;
  return array ? pc_retain(array) : (PcValue)&pc_empty_array;
}

PcValue pc_domain_set_locals(PcValue array) {
  PcValue old = pc_thread()->locals;
  pc_thread()->locals = pc_retain(array);
  if (old) pc_drop_block(old);
  return PC_UNIT;
}
