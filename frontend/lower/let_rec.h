// `let rec` of values other than functions, and the forward references that recursive modules share with it.

#ifndef PERCAML_FRONTEND_LOWER_LET_REC_H
#define PERCAML_FRONTEND_LOWER_LET_REC_H

#include "frontend/lower/lowering.h"

// The site is not at module level.
void let_rec_define(Lowering *lowering, const TypedBindings *bindings);

// A function that is `initial` until it is given its definition.
Binding *forward_create(Lowering *lowering, const Name *name, Atom initial);
void forward_define(Lowering *lowering, const Binding *forward, Atom definition);

#endif
