// The externals behind Percaml.Cow, which finds and replaces the pointers in a payload of any type.

#ifndef PERCAML_RUNTIME_LIBRARY_COW_H
#define PERCAML_RUNTIME_LIBRARY_COW_H

#include "runtime/value.h"

// Gives a pair: the payload with a hole in place of each pointer, and an array of the pointers. A pointer is a record
// whose first field is `marker`. Raises Invalid_argument if a cycle within the payload leads to one.
PcValue pc_cow_split(PcValue marker, PcValue payload);

// Fills the holes, in the order in which pc_cow_split made them.
PcValue pc_cow_join(PcValue template, PcValue pointers);

#endif
