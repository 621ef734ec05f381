// The externals behind Array, on borrowed arguments and tagged integers. An array is flat when its elements are floats.

#ifndef PERCAML_RUNTIME_ARRAY_H
#define PERCAML_RUNTIME_ARRAY_H

#include "runtime/value.h"

// These raise Invalid_argument for a length out of range.
PcValue pc_array_make(PcValue length, PcValue element);
PcValue pc_array_create_float(PcValue length);

// The caller has checked the ranges. The last two give unit.
PcValue pc_array_sub(PcValue array, PcValue start, PcValue length);
PcValue pc_array_append(PcValue first, PcValue second);
PcValue pc_array_blit(PcValue source, PcValue source_start, PcValue target, PcValue target_start, PcValue length);
PcValue pc_array_fill(PcValue array, PcValue start, PcValue length, PcValue element);

#endif
