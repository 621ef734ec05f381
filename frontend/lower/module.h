// Structures, functors and their applications, which exist only at compile time.

#ifndef PERCAML_FRONTEND_LOWER_MODULE_H
#define PERCAML_FRONTEND_LOWER_MODULE_H

#include "frontend/lower/lowering.h"

// Writes the code of the items, and fills `result` with what the structure exports.
void lower_structure(Lowering *lowering, const TypedStructure *structure, Binding *result);

// The right side of `module M = ...`.
Binding *lower_module_binding(Lowering *lowering, const TypedModuleBinding *binding);
Binding *lower_anonymous_module(Lowering *lowering, const TypedModule *module);

// The item of a `let module`, a `let exception` or a `let open`.
void lower_local_item(Lowering *lowering, const TypedItem *item);

// `argument` is NULL for `()`.
Binding *functor_apply(Lowering *lowering, const Binding *functor, Binding *argument);

#endif
