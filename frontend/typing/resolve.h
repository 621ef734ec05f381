// What paths stand for.
//
// The declaration of `M.x` is the one in M's signature, with each identifier `y` of that signature replaced by `M.y`.
// It is made when first asked for, and kept in the path.

#ifndef PERCAML_FRONTEND_TYPING_RESOLVE_H
#define PERCAML_FRONTEND_TYPING_RESOLVE_H

#include "frontend/typing/checker.h"

ModuleType *module_type_named(Checker *checker, Path *path);
ModuleType *module_type_alias(Checker *checker, Path *path);
ModuleType *module_type_signature(Checker *checker, Signature *signature);
ModuleType *module_type_functor(Checker *checker, Declaration *parameter, ModuleType *result);

// NULL when there is no such declaration.
Declaration *signature_find(Checker *checker, Signature *signature, Namespace space, const Name *name);
Declaration *path_declaration(Checker *checker, Path *path);
TypeDefinition *path_definition(Checker *checker, Path *path);

// The constructor of a variant, or the field of a record, of that name; or NULL.
void *definition_member(Checker *checker, const TypeDefinition *definition, const Name *name);

// The path with its module aliases followed.
Path *path_normalize(Checker *checker, Path *path);
bool paths_equal(Checker *checker, Path *left, Path *right);
bool path_is_aliasable(const Path *path);

// The module type with names and aliases expanded at its head. It is NAMED only when it is abstract.
ModuleType *module_type_expand(Checker *checker, ModuleType *type);

// The signature of a module; NULL when it is a functor or its type is abstract.
Signature *path_signature(Checker *checker, Path *module);

// The type of a module, in which each abstract type is said to equal the module's own. Its submodules become aliases
// when `with_aliases` is set and the path allows.
ModuleType *path_module_type(Checker *checker, Path *module, bool with_aliases);
ModuleType *module_type_strengthen(Checker *checker, ModuleType *type, Path *module, bool with_aliases);

// Makes an abstract type, a variant or a record an abbreviation of the type `path`.
void definition_equate(Checker *checker, TypeDefinition *definition, Path *path);

// A path for a module that has only a type. No existing variable may mention it.
Path *path_of_anonymous(Checker *checker, ModuleType *type);

#endif
