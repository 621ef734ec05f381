// `module rec`.

#ifndef PERCAML_FRONTEND_LOWER_RECURSIVE_MODULE_H
#define PERCAML_FRONTEND_LOWER_RECURSIVE_MODULE_H

#include "frontend/lower/lowering.h"

void lower_recursive_modules(Lowering *lowering, const TypedModuleBinding *bindings, int count);

#endif
