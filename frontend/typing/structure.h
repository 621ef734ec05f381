// Checks structures, item by item.
//
// Each type and module gets a level of its own as its scope, and the level stays raised for the items that follow. So a
// weak variable cannot be given a type that is defined after it.

#ifndef PERCAML_FRONTEND_TYPING_STRUCTURE_H
#define PERCAML_FRONTEND_TYPING_STRUCTURE_H

#include "frontend/typing/module.h"

TypedModule *check_structure(Checker *checker, SyntaxItems items, Location location, ModuleContext context);

// `exception E`. Its declaration is left unbound.
TypedItem *check_exception(Checker *checker, const SyntaxConstructorDeclaration *syntax);

void structure_reject_weak_variables(Checker *checker, const ModuleType *type);

#endif
