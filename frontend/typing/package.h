// The types of first-class modules.

#ifndef PERCAML_FRONTEND_TYPING_PACKAGE_H
#define PERCAML_FRONTEND_TYPING_PACKAGE_H

#include "frontend/typing/checker.h"

Type *package_of_syntax(Checker *checker, const SyntaxType *syntax);

// The module type that a PACKAGE stands for, with its `with type` constraints applied.
ModuleType *package_module_type(Checker *checker, const Type *package);

// The same for a type that is to be unpacked: reports an error unless it is a PACKAGE that is fully known.
ModuleType *package_unpack(Checker *checker, Type *type, Location location);

// The path with aliases and abbreviations of module types followed.
Path *package_normalize_path(Checker *checker, Path *path);

// Whether the two name one module type and constrain the same members.
bool packages_are_alike(Checker *checker, const Type *left, const Type *right);

// Whether a value of type `sub` is, as it stands, a value of type `super`.
bool package_includes(Checker *checker, const Type *sub, const Type *super);

#endif
