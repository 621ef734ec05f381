// What the checks on matches ask of the type checker. Take a snapshot before probing, and restore it afterwards.

#ifndef PERCAML_FRONTEND_TYPING_PROBE_H
#define PERCAML_FRONTEND_TYPING_PROBE_H

#include "frontend/typing/checker.h"

// The type with abbreviations and the current equations expanded at its head, and without a POLY.
Type *probe_expand(Checker *checker, Type *type);

// The definition at the head of the expanded type, or NULL when that is not a constructor.
const TypeDefinition *probe_definition(Checker *checker, Type *type);

// Whether a value of `type` can be built by the constructor. If so, the equations that this implies now hold, and
// `arguments` has the type of each argument.
bool probe_constructor(Checker *checker, const DataConstructor *constructor, Type *type, Type **arguments);

// The type of a field of a value of type `record`.
Type *probe_field(Checker *checker, const DataField *field, Type *record);

// Whether the bounds of a VARIANT can no longer move.
bool probe_row_is_rigid(const Type *variant);

// Closes an open VARIANT that is not rigid, so that it allows only the tags that it lists. Meant to last: it needs no
// snapshot.
void probe_close_row(Checker *checker, Type *variant);

#endif
