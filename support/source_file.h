// Reading a source file, whatever editor saved it.

#ifndef PERCAML_SUPPORT_SOURCE_FILE_H
#define PERCAML_SUPPORT_SOURCE_FILE_H

#include "support/context.h"
#include "support/source.h"

enum { SOURCE_SIZE_LIMIT = 32 << 20 }; // bytes

// A byte-order mark is dropped, UTF-16 becomes UTF-8, and CRLF becomes LF; all other bytes pass through.
// Reports an error when the file cannot be read or is larger than the limit.
Source *source_load(Context *context, const char *path);

#endif
