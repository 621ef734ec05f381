// The conditions that a type definition must meet.

#ifndef PERCAML_FRONTEND_TYPING_DEFINITION_CHECK_H
#define PERCAML_FRONTEND_TYPING_DEFINITION_CHECK_H

#include "frontend/typing/checker.h"

// An abbreviation may reach itself only through a polymorphic variant. `visited` is shared by the calls for one group.
// Only the definitions of that group are suspects, unless recursive modules make all of them so.
void definition_reject_cycles(Checker *checker, const TypeDefinition *definition, Location location, Table *visited,
                              bool suspects_all);

// And then only with its own parameters, so that its expansion is a finite graph.
void definition_reject_irregular(Checker *checker, const TypeDefinition *definition, Location location);

// Every variable of `parts` must be in a parameter.
void definition_reject_unbound(Checker *checker, int arity, Type *const *parameters, Types parts, Location location);

// The arguments of a CONSTRUCTOR must meet the constraints of its definition as they stand.
void definition_check_use(Checker *checker, const Type *use, Location location);

// [@@unboxed] and [@@immediate].
void definition_check_attributes(Checker *checker, TypeDefinition *definition, const SyntaxTypeDeclaration *syntax);

// In `type t = M.t = A | B`, the two definitions must be the same.
void definition_check_reexport(Checker *checker, const TypeDefinition *definition, Location location);

#endif
