// The externals behind String and Bytes, on borrowed arguments and tagged integers. The callers have checked ranges.

#ifndef PERCAML_RUNTIME_LIBRARY_TEXT_H
#define PERCAML_RUNTIME_LIBRARY_TEXT_H

#include "runtime/value.h"

PcValue pc_bytes_create(PcValue length); // raises Invalid_argument for a length out of range
PcValue pc_bytes_fill(PcValue bytes, PcValue start, PcValue count, PcValue byte);
PcValue pc_bytes_blit(PcValue source, PcValue from, PcValue target, PcValue onto, PcValue count);

PcValue pc_string_sub(PcValue text, PcValue start, PcValue count);
PcValue pc_string_append(PcValue first, PcValue second);
PcValue pc_string_join(PcValue separator, PcValue list);
PcValue pc_string_search(PcValue text, PcValue start, PcValue byte); // an index, or -1

// As they would be written between quotes. A string that needs no escapes is returned itself.
PcValue pc_string_escaped(PcValue text);
PcValue pc_char_escaped(PcValue byte);

#endif
