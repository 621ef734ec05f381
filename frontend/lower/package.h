// First-class modules: the only modules that exist at run time.

#ifndef PERCAML_FRONTEND_LOWER_PACKAGE_H
#define PERCAML_FRONTEND_LOWER_PACKAGE_H

#include "frontend/lower/binding.h"

Atom package_make(Lowering *lowering, Binding *module, ModuleType *type);
Binding *package_open(Lowering *lowering, const Name *name, Atom package, ModuleType *type);

// Applies a functor that came out of a package.
Binding *package_apply(Lowering *lowering, const Binding *functor, Binding *argument);

// The block of a package of that type; NULL unless the type is a signature.
const Constructor *package_block(Lowering *lowering, ModuleType *type);

// The type with its head expanded, through the arguments of functors too.
FramedType package_resolve(Lowering *lowering, FramedType type);

// Whether a module needs a run-time value for this part of its signature.
bool package_has_field(const Declaration *declaration);

// What any other part stands for, as far as the declaration itself tells; else NULL.
Binding *package_static_component(Lowering *lowering, const Declaration *declaration, const Frame *frame);

#endif
