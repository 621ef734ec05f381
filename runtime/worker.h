// The threads that run OCaml code: each has a large stack and a heap of its own.

#ifndef PERCAML_RUNTIME_WORKER_H
#define PERCAML_RUNTIME_WORKER_H

#include <stdbool.h>

typedef struct PcJob {
  void (*run)(void *argument);
  void (*finish)(void *argument); // runs once the thread counts as idle; it may not touch the heap
  void *argument;
} PcJob;

// Hands the job to an idle thread, or to a new one. Fails if the system refuses a thread or its stack.
bool pc_worker_start(PcJob job);

// Whether the calling thread is one of these.
bool pc_worker_is_current(void);

// The number of jobs that are running.
int pc_worker_busy_count(void);

#endif
