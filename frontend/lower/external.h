// `external` declarations: the compiler's own primitives, whose names start with a percent sign, and C functions.

#ifndef PERCAML_FRONTEND_LOWER_EXTERNAL_H
#define PERCAML_FRONTEND_LOWER_EXTERNAL_H

#include "frontend/lower/application.h"

Binding *external_binding(Lowering *lowering, const Declaration *declaration);

// The call has exactly as many arguments as the declaration has arrows.
Atom external_call(Lowering *lowering, const Declaration *declaration, Call call);

// A closed function that calls the external, at the type of `use` if that is not NULL. NULL if it takes no arguments.
Binding *external_function(Lowering *lowering, const Declaration *declaration, const TypedExpr *use, const Name *name);
Atom external_value(Lowering *lowering, const Declaration *declaration, const TypedExpr *use);

#endif
