// The externals behind Sys.signal. OCaml numbers the portable signals from -1 down; others keep the system's number.

#ifndef PERCAML_RUNTIME_LIBRARY_SIGNALS_H
#define PERCAML_RUNTIME_LIBRARY_SIGNALS_H

#include "runtime/value.h"

PcValue pc_signal_number(PcValue signal); // the system's
// Takes and gives a disposition: 0 for the default action, 1 to ignore the signal, 2 to note its arrival.
PcValue pc_signal_set(PcValue signal, PcValue disposition);
PcValue pc_signal_take(PcValue unit); // a signal that was noted, or 0

#endif
