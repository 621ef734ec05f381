// Checks module expressions.

#ifndef PERCAML_FRONTEND_TYPING_MODULE_H
#define PERCAML_FRONTEND_TYPING_MODULE_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

typedef struct ModuleContext {
  bool is_applicative; // in the body of an applicative functor, which must not make types that differ at each call
  Path *anchor;        // the recursive module, or the part of one, that is being defined; or NULL
} ModuleContext;

// The type of a PATH is an ALIAS.
TypedModule *check_module(Checker *checker, const SyntaxModule *syntax, ModuleContext context);

// The type of the module when it is not being given another name: never an ALIAS.
ModuleType *module_own_type(Checker *checker, const TypedModule *module);

// The node for a constraint that has been checked.
TypedModule *module_constrain(Checker *checker, TypedModule *module, ModuleType *type);

// `module M = m`. The declaration of M is left unbound.
TypedItem *check_module_binding(Checker *checker, SyntaxName name, const SyntaxModule *syntax, Location location,
                                ModuleContext context);

// `include m`. Its declarations are left unbound.
TypedItem *check_include(Checker *checker, const SyntaxModule *syntax, Location location, ModuleContext context);

// `(module m)`
TypedExpr *check_pack(Checker *checker, const SyntaxExpr *syntax, Type *expected);

TypedItem *typed_item_create(Checker *checker, TypedItemTag tag, Location location);

#endif
