// Printing with a literal format, without the library's interpreter of formats.

#ifndef PERCAML_FRONTEND_LOWER_PRINTF_H
#define PERCAML_FRONTEND_LOWER_PRINTF_H

#include "frontend/lower/application.h"

// If this is a complete application of one of Printf's functions to a constant format whose conversions are all plain,
// writes direct calls that do the same, and sets `result`.
bool printf_expand(Lowering *lowering, const Binding *callee, Call call, Atom *result);

#endif
