// A pool of threads. One that has finished its job waits for another and never exits, so the memory that it leaves is
// used again, and its pages stay with the heap that knows their size.
//
// A stack is gigabytes of address space, touched only as deep as the program goes. Below it lies a guard, and a fault
// there is reported from a signal stack.

#include "runtime/worker.h"

#include "runtime/heap.h"
#include "runtime/system.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>

#define FULL_STACK (4096 * PC_MEGABYTE)
#define GUARD_BYTES PC_HUGE_PAGE
enum { SIGNAL_STACK_BYTES = 1 << 16 };

// The memory of a thread, from low addresses up: the signal stack, the guard, the stack.
typedef struct Worker {
  struct Worker *next_idle;
  char *memory;
  pthread_cond_t has_job;
  PcJob job;
} Worker;

static struct {
  pthread_mutex_t lock;
  Worker *idle;
  int busy;
  struct sigaction previous_handler;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER};

static _Thread_local const char *guard;

bool pc_worker_is_current(void) { return guard != NULL; }

static void on_fault(int number, siginfo_t *info, void *unused) {
  (void)unused;
  if (guard && (uintptr_t)info->si_addr - (uintptr_t)guard < GUARD_BYTES) pc_fatal("stack overflow");
  // Any other fault goes to the handler that was there before, when the instruction is tried again.
  sigaction(number, &pool.previous_handler, NULL);
  if (info->si_code <= 0) raise(number);
}

static void catch_faults(void) {
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaction(SIGSEGV, &action, &pool.previous_handler);
}

static void *work(void *argument) {
  Worker *worker = argument;
  guard = worker->memory + SIGNAL_STACK_BYTES;
  sigaltstack(&(stack_t){.ss_sp = worker->memory, .ss_size = SIGNAL_STACK_BYTES}, NULL);
  pc_heap_start_thread();
  for (;;) {
    pthread_mutex_lock(&pool.lock);
    while (!worker->job.run) pthread_cond_wait(&worker->has_job, &pool.lock);
    PcJob job = worker->job;
    pthread_mutex_unlock(&pool.lock);

    job.run(job.argument);
    if (PC_OPTIONS.threads) pc_heap_flush_all();

    pthread_mutex_lock(&pool.lock);
    worker->job.run = NULL;
    worker->next_idle = pool.idle;
    pool.idle = worker;
    pool.busy--;
    pthread_mutex_unlock(&pool.lock);
    job.finish(job.argument);
  }
  return NULL;
}

// Under a limit on address space, the first stack gets a quarter of what mimalloc's first segments leave, and a domain
// an eighth of that.
static int64_t stack_bytes(bool is_first) {
  int64_t bytes = pc_physical_memory() / 2, limit = pc_address_limit();
  if (bytes > FULL_STACK) bytes = FULL_STACK;
  int64_t share = (limit - 80 * PC_MEGABYTE) / (is_first ? 4 : 32);
  if (limit && bytes > share) bytes = share;
  bytes = pc_setting("PERCAML_STACK_MB", bytes < 0 ? 0 : bytes / PC_MEGABYTE) * PC_MEGABYTE;
  return bytes < PC_MEGABYTE ? PC_MEGABYTE : bytes;
}

static bool create_thread(Worker *worker, int64_t bytes) {
  enum { PAGE = 4096 };
  while (!(worker->memory = pc_reserve(SIGNAL_STACK_BYTES + GUARD_BYTES + bytes, PAGE)))
    if ((bytes /= 2) < PC_MEGABYTE) return false;
  char *stack = worker->memory + SIGNAL_STACK_BYTES + GUARD_BYTES;
  mprotect(stack - GUARD_BYTES, GUARD_BYTES, PROT_NONE);
  // The top stays on small pages, so that only deep recursion pays for a huge one.
  pc_advise_huge_pages(stack, bytes - PC_MEGABYTE);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack, bytes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread;
  bool is_created = pthread_create(&thread, &attributes, work, worker) == 0;
  pthread_attr_destroy(&attributes);
  if (!is_created) munmap(worker->memory, stack + bytes - worker->memory);
  return is_created;
}

static Worker *new_worker(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, catch_faults);
  Worker *worker = calloc(1, sizeof *worker);
  if (!worker) return NULL;
  pthread_cond_init(&worker->has_job, NULL);
  if (create_thread(worker, stack_bytes(pool.busy == 0))) return worker;
  free(worker);
  return NULL;
}

bool pc_worker_start(PcJob job) {
  pthread_mutex_lock(&pool.lock);
  Worker *worker = pool.idle ? pool.idle : new_worker();
  if (worker) {
    pool.idle = worker->next_idle;
    pool.busy++;
    worker->job = job;
    pthread_cond_signal(&worker->has_job);
  }
  pthread_mutex_unlock(&pool.lock);
  return worker;
}

int pc_worker_busy_count(void) {
  pthread_mutex_lock(&pool.lock);
  int busy = pool.busy;
  pthread_mutex_unlock(&pool.lock);
  return busy;
}
