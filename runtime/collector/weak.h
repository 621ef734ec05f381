// Weak arrays. An ephemeron is one that is *paired*: its first slot is the key, and its second lives while the key
// does.

#ifndef PERCAML_RUNTIME_COLLECTOR_WEAK_H
#define PERCAML_RUNTIME_COLLECTOR_WEAK_H

#include "runtime/collector/trial.h"

// --- The externals behind Weak and Ephemeron. The callers have checked the indices.

PcValue pc_weak_create(PcValue length, PcValue is_paired);
PcValue pc_weak_length(PcValue weak);
PcValue pc_weak_set(PcValue weak, PcValue index, PcValue value);
PcValue pc_weak_clear(PcValue weak, PcValue index);
PcValue pc_weak_get(PcValue weak, PcValue index); // raises Not_found for an empty slot
PcValue pc_weak_copy(PcValue value);              // a shallow copy

// --- The steps of a collection, in order, while no other domain runs

bool pc_weak_any(void);
void pc_weak_subtract(PcTrial *trial);
void pc_weak_keep_data(PcTrial *trial); // of the keys that are acquitted so far
void pc_weak_settle(PcTrial *trial);    // empties the slots of garbage

#endif
