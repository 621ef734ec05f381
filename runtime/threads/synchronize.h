// The externals behind Atomic, Mutex and Condition. An atomic is a record of one mutable field.

#ifndef PERCAML_RUNTIME_THREADS_SYNCHRONIZE_H
#define PERCAML_RUNTIME_THREADS_SYNCHRONIZE_H

#include "runtime/value.h"

PcValue pc_atomic_get(PcValue atomic);
PcValue pc_atomic_exchange(PcValue atomic, PcValue value);
PcValue pc_atomic_compare_and_set(PcValue atomic, PcValue expected, PcValue value);
PcValue pc_atomic_fetch_and_add(PcValue atomic, PcValue amount);

// Locking twice, and unlocking or waiting without the lock, raise Sys_error.
PcValue pc_mutex_create(PcValue unit);
PcValue pc_mutex_lock(PcValue mutex);
PcValue pc_mutex_try_lock(PcValue mutex);
PcValue pc_mutex_unlock(PcValue mutex);

PcValue pc_condition_create(PcValue unit);
PcValue pc_condition_wait(PcValue condition, PcValue mutex);
PcValue pc_condition_signal(PcValue condition);
PcValue pc_condition_broadcast(PcValue condition);

#endif
