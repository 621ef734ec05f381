// Suggestions for a name that was probably mistyped.

#ifndef PERCAML_SUPPORT_SPELLING_H
#define PERCAML_SUPPORT_SPELLING_H

#include "support/arena.h"

// "\nHint: Did you mean a, b or c?" with the nearest candidates, to end a message with; "" when none is near.
// The order of the candidates does not matter, and they may repeat.
const char *spelling_hint(Arena *arena, const char *wrong, const char *const *candidates, int count);

#endif
