// The executables that `percaml run` has built, kept under a digest of all that went into them.

#ifndef PERCAML_DRIVER_CACHE_H
#define PERCAML_DRIVER_CACHE_H

#include "driver/session.h"

// Where the program's executable is, or would be. NULL if it is not to be cached.
const char *cache_entry(Session *session);

// Whether the entry holds an executable, which then counts as recently used.
bool cache_use(const char *entry);

// Keeps the executable if it can, and makes room by removing those that were used longest ago.
bool cache_store(Session *session, const char *entry, const Text *executable);

#endif
