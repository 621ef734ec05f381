// The externals behind Domain. A program that calls `pc_domain_spawn` must be compiled with the `threads` option.

#ifndef PERCAML_RUNTIME_THREADS_DOMAIN_H
#define PERCAML_RUNTIME_THREADS_DOMAIN_H

#include "runtime/value.h"

// Runs a closure of type unit -> unit in a new domain, and gives its identifier. Raises Failure if there is no room.
PcValue pc_domain_spawn(PcValue closure);
// Returns once that domain has ended and dropped all that it held.
PcValue pc_domain_await(PcValue id);

PcValue pc_domain_self(PcValue unit);
PcValue pc_domain_self_index(PcValue unit);
PcValue pc_domain_relax(PcValue unit);
PcValue pc_domain_recommended_count(PcValue unit);

// The array behind Domain.DLS, which is empty at first. No other thread sees it, so its counts stay plain.
PcValue pc_domain_locals(PcValue unit);
PcValue pc_domain_set_locals(PcValue array);

#endif
