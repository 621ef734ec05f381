// Whether a module has a module type.

#ifndef PERCAML_FRONTEND_TYPING_INCLUSION_H
#define PERCAML_FRONTEND_TYPING_INCLUSION_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

// Each of these reports the first item that does not match.
void inclusion_require(Checker *checker, const TypedModule *module, ModuleType *expected);
void inclusion_require_path(Checker *checker, Location location, Path *module, ModuleType *expected);
void inclusion_require_interface(Checker *checker, const TypedModule *structure, const Unit *unit);

// Whether a module of type `actual` has the type `expected`, with the same run-time components in the same order.
bool inclusion_keeps_layout(Checker *checker, ModuleType *actual, ModuleType *expected);

// The reason why two module types are not interchangeable, or NULL.
const char *inclusion_inequivalence(Checker *checker, ModuleType *left, ModuleType *right);

#endif
