// The type of `x` in `p as x`. It is rebuilt from the pattern, and so may be more general than the type of the matched
// value: `None as x` is an option of anything, and `(`A | `B) as x` has only those tags.

#ifndef PERCAML_FRONTEND_TYPING_ALIAS_TYPE_H
#define PERCAML_FRONTEND_TYPING_ALIAS_TYPE_H

#include "frontend/typing/pattern.h"

Type *alias_type(const PatternState *state, const TypedPattern *pattern);

#endif
