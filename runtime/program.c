// The start and the end of a program.

#include "runtime/footprint.h"
#include "runtime/release.h"
#include "runtime/runtime.h"
#include "runtime/system.h"
#include "runtime/worker.h"

#include <pthread.h>
#include <semaphore.h>
#include <stdlib.h>
#include <sys/uio.h>
#include <unistd.h>

PcProcess pc_process;

static void drop_global(PcValue value) {
  if (value) pc_drop(value);
}

// Gives domains that were never joined a second to end.
static bool is_last_thread(void) {
  for (int waits = 0; waits < 1000 && pc_worker_busy_count() > 1; waits++) usleep(1000);
  return pc_worker_busy_count() == 1;
}

// Globals are released only to be counted, and not from under a domain that is still running.
static void report(void) {
  if (!pc_is_observed()) return;
  if (is_last_thread()) {
    PcStats of_program = pc_stats;
    pc_process.program.visit_globals(pc_process.program.context, drop_global);
    drop_global(pc_thread()->locals);
    pc_thread()->locals = 0;
    if (pc_process.collect) pc_process.collect(PC_COLLECT_AT_EXIT);
    if (PC_OPTIONS.cell_words) pc_cells_clear_all();
    of_program.frees = pc_stats.frees;
    pc_stats = of_program;
  }
  if (PC_OPTIONS.stats) pc_stats_print();
}

static PcValue unwinding_status; // 0 until the program unwinds

typedef struct Run {
  int status;
  sem_t is_over;
} Run;

static void run_main(void *argument) {
  Run *run = argument;
  PcValue status = pc_process.program.main(pc_process.program.context);
  run->status = (int)pc_int_of(unwinding_status ? unwinding_status : status);
  report();
}

static void finish_main(void *argument) { sem_post(&((Run *)argument)->is_over); }

int pc_run(const PcProgram *program, int argc, char **argv) {
  pc_process = (PcProcess){.program = *program, .argc = argc, .argv = argv, .collect = program->collect};
  pc_stats = (PcStats){0};
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, pc_footprint_start);
  pc_release_start();
  if (PC_OPTIONS.cell_words) pc_cells_start();

  Run run;
  sem_init(&run.is_over, 0, 0);
  if (!pc_worker_start((PcJob){run_main, finish_main, &run})) pc_out_of_memory();
  while (sem_wait(&run.is_over) != 0) continue;
  return run.status;
}

void pc_exit(int status) {
  report();
  exit(status);
}

PcValue pc_unwind_and_exit(PcValue status) {
  if (pc_thread()->callbacks > 0) pc_exit((int)pc_int_of(status));
  unwinding_status = status;
  return pc_raise(PC_EXCEPTION(Exiting));
}

void pc_fatal(const char *message) {
  if (pc_process.flush_output) pc_process.flush_output();
  static const char prefix[] = "Fatal error: ";
  struct iovec line[] = {{(void *)prefix, sizeof prefix - 1}, {(void *)message, strlen(message)}, {"\n", 1}};
  (void)!writev(STDERR_FILENO, line, 3);
  _exit(2);
}
