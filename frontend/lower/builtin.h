// The externals that the compiler itself implements.

#ifndef PERCAML_FRONTEND_LOWER_BUILTIN_H
#define PERCAML_FRONTEND_LOWER_BUILTIN_H

#include "frontend/lower/application.h"

// False for a C function. Reports a name with a percent sign that is unknown, or is declared with the wrong arity.
bool builtin_is_declared(Lowering *lowering, const ExternalDeclaration *external);
Atom builtin_call(Lowering *lowering, const Declaration *declaration, Call call);

// The block that an external declared as "%makemutable" makes.
const Constructor *builtin_cell(Lowering *lowering, const Declaration *declaration);

bool builtin_is_comparison(Lowering *lowering, const Declaration *declaration);

#endif
