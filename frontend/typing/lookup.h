// Resolves the names that the source writes, and reports those that are unbound.

#ifndef PERCAML_FRONTEND_TYPING_LOOKUP_H
#define PERCAML_FRONTEND_TYPING_LOOKUP_H

#include "frontend/typing/scope.h"

// A value, a type or a module type.
Declaration *lookup_declaration(Checker *checker, Namespace space, const SyntaxPath *name);

// A module, with aliases followed or not. A unit is not loaded by this alone.
Path *lookup_module(Checker *checker, const SyntaxPath *name);
Path *lookup_module_as_written(Checker *checker, const SyntaxPath *name);

// A module that must have a signature.
Path *lookup_structure(Checker *checker, const SyntaxPath *name);

// The type that is expected tells which constructor or field of that name is meant, even one that is not in scope.
// Without it, the latest one is. `role` is "expression" or "pattern".
const DataConstructor *lookup_constructor(Checker *checker, const SyntaxPath *name, Type *expected, const char *role);

// The fields of one record. When the type does not tell, the latest record that has them all is meant, and no others if
// `is_complete`.
const DataField **lookup_fields(Checker *checker, int count, const SyntaxPath *const *names, Type *expected,
                                bool is_complete);

// Whether the type is known to be a record.
bool lookup_is_record(Checker *checker, Type *type);

#endif
