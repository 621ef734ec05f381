// A thread keeps the traces of its last few exceptions, since the `at_exit` functions that run before an uncaught one
// is reported may raise and catch others. A trace knows its exception by address, and does not keep it alive.

#include "runtime/trace.h"

#include <stdio.h>

#include "runtime/state.h"

enum { TRACE_COUNT = 4, TRACE_LENGTH = 40 };

typedef struct Step {
  const char *verb, *site;
  int64_t times; // in a row, as in a deep recursion
} Step;

typedef struct Trace {
  PcValue exception;
  int64_t length; // steps past TRACE_LENGTH are only counted
  Step steps[TRACE_LENGTH];
} Trace;

static _Thread_local Trace traces[TRACE_COUNT];
static _Thread_local unsigned newest;

static Trace *trace_of(PcValue exception) {
  for (unsigned age = 0; age < TRACE_COUNT; age++) {
    Trace *trace = &traces[(newest - age) % TRACE_COUNT];
    if (trace->exception == exception) return trace;
  }
  return NULL;
}

void pc_trace_raise(const char *site) {
  Trace *trace = &traces[++newest % TRACE_COUNT];
  trace->exception = pc_thread()->pending;
  trace->steps[0] = (Step){"Raised at", site, 1};
  trace->length = 1;
}

static void add_step(const char *verb, const char *site) {
  Trace *trace = trace_of(pc_thread()->pending);
  if (!trace)
    pc_trace_raise(site);
  else if (trace->length <= TRACE_LENGTH && trace->steps[trace->length - 1].site == site)
    trace->steps[trace->length - 1].times++;
  else if (trace->length++ < TRACE_LENGTH)
    trace->steps[trace->length - 1] = (Step){verb, site, 1};
}

void pc_trace_reraise(const char *site) { add_step("Re-raised at", site); }
void pc_trace_call(const char *site) { add_step("Called from", site); }

void pc_trace_print(PcValue exception) {
  const Trace *trace = trace_of(exception);
  if (!trace) return;
  for (int i = 0; i < trace->length && i < TRACE_LENGTH; i++) {
    Step step = trace->steps[i];
    fprintf(stderr, step.times > 1 ? "%s %s (%ld times)\n" : "%s %s\n", step.verb, step.site, step.times);
  }
  if (trace->length > TRACE_LENGTH) fprintf(stderr, "... and %ld more frames\n", trace->length - TRACE_LENGTH);
}
