// Finalisers written in OCaml. A program that calls `pc_gc_watch` must be compiled with the `threads` option, which
// sends negative counts down the slow path.

#ifndef PERCAML_RUNTIME_COLLECTOR_FINALIZE_H
#define PERCAML_RUNTIME_COLLECTOR_FINALIZE_H

#include "runtime/collector/trial.h"

// --- The externals behind Gc

// The closure, which must not raise, will get the value; or with `is_last` unit, once the value is freed.
PcValue pc_gc_watch(PcValue closure, PcValue value, PcValue is_last);
// Runs the finalisers that are due, unless it is called from one. The second tells whether there were any.
PcValue pc_gc_safe_point(void);
PcValue pc_gc_run_finalisers(PcValue unit);
// Lets the next finaliser start before the running one returns.
PcValue pc_gc_finalise_release(PcValue unit);

// --- The steps of a collection, in order, while no other domain runs

bool pc_finalize_any(void);
void pc_finalize_add_watched(PcTrial *trial);
void pc_finalize_rescue(PcTrial *trial); // acquits the garbage that a finaliser will get
void pc_finalize_settle(void);

// Forgets every finaliser, as OCaml does at exit.
void pc_finalize_discard(void);

#endif
