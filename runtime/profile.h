// The counts of --profile-reuse. Only programs built with it call these.

#ifndef PERCAML_RUNTIME_PROFILE_H
#define PERCAML_RUNTIME_PROFILE_H

#include "runtime/value.h"

// Makes room for the source lines that reuse something, and has their counts printed when the process exits.
PcValue pc_profile_start(PcValue line_count);

// A construction on the line of that number and name was offered a block. `was_unique` is a boolean, or any other
// integer when this path offered none.
PcValue pc_profile_note(PcValue number, PcValue name, PcValue was_unique);

#endif
