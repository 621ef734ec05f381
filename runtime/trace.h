// Where an exception was raised and the frames that it has left, which code compiled with -g records. A site is a
// constant string that names a function and a place in its source.

#ifndef PERCAML_RUNTIME_TRACE_H
#define PERCAML_RUNTIME_TRACE_H

#include "runtime/value.h"

// Each is about the pending exception.
void pc_trace_raise(const char *site);
void pc_trace_reraise(const char *site);
void pc_trace_call(const char *site);

// Prints to standard error what is known of the exception, which is nothing without -g.
void pc_trace_print(PcValue exception);

#endif
