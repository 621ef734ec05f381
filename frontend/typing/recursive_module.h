// `module rec`, in signatures and in structures.

#ifndef PERCAML_FRONTEND_TYPING_RECURSIVE_MODULE_H
#define PERCAML_FRONTEND_TYPING_RECURSIVE_MODULE_H

#include "frontend/typing/module.h"

// The declared types of the modules, or only their outlines. The names are left unbound.
Declarations declare_recursive_modules(Checker *checker, const SyntaxItem *item, bool is_outline);

// Checks the bodies too. `declarations` receives the modules, which are left unbound.
TypedItem *check_recursive_modules(Checker *checker, const SyntaxItem *item, ModuleContext context,
                                   Declarations *declarations);

// A functor's argument or a `with` constraint may close a cycle of abbreviations through the recursive modules of a
// type.
void recursive_modules_reject_cycles(Checker *checker, const ModuleType *type, Location location);

// Inside a recursive module, makes a type that it defines the same as the one that its signature declares.
void recursive_module_identify_type(Checker *checker, Path *anchor, const Declaration *declaration);

#endif
