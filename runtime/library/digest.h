// The externals behind Digest. A hash in progress is kept in bytes, which OCaml code only passes back.

#ifndef PERCAML_RUNTIME_LIBRARY_DIGEST_H
#define PERCAML_RUNTIME_LIBRARY_DIGEST_H

#include "runtime/value.h"

PcValue pc_md5_start(PcValue unit);
PcValue pc_md5_add(PcValue state, PcValue text, PcValue start, PcValue count);
PcValue pc_md5_finish(PcValue state);

PcValue pc_blake2_start(PcValue digest_length);
PcValue pc_blake2_add(PcValue state, PcValue text, PcValue start, PcValue count);
PcValue pc_blake2_finish(PcValue state, PcValue digest_length);

#endif
