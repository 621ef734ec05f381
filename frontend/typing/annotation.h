// Turns written types into type nodes.

#ifndef PERCAML_FRONTEND_TYPING_ANNOTATION_H
#define PERCAML_FRONTEND_TYPING_ANNOTATION_H

#include "frontend/typing/checker.h"

typedef struct TypeVariable {
  const Name *name;
  Type *type;
  Location location;
  bool is_written_as_type; // the `a` of `type a. t`
} TypeVariable;

// A use of a type whose constraints are not known yet, since its recursive group is being read.
typedef struct PendingUse {
  Type *type;
  Location location;
} PendingUse;

// A named variable belongs to a whole item of a structure or signature, and only that item's `let` generalizes it.
typedef struct TypeVariables {
  int level;
  VECTOR(TypeVariable) named;
  VECTOR(TypeVariable) bound; // by the enclosing POLY
  bool is_closed;             // `_` is an error
  VECTOR(PendingUse) pending_uses;
} TypeVariables;

// Starts a set of named variables, of that level. Returns the set to put back afterwards.
TypeVariables *annotation_begin(Checker *checker, int level);

Type *annotation_type(Checker *checker, const SyntaxType *syntax);

// As `annotation_type`, where no new variable may be written.
Type *annotation_closed_type(Checker *checker, const SyntaxType *syntax);

// The type `'a 'b. body` that `type a b. body` stands for.
Type *annotation_abstracted(Checker *checker, SyntaxNames names, const SyntaxType *body);

// The scheme of a `val` or an `external`.
Type *annotation_scheme(Checker *checker, const SyntaxType *syntax);

// Introduces a parameter of a definition.
Type *annotation_parameter(Checker *checker, const SyntaxType *syntax);
Type *annotation_new_variable(Checker *checker, SyntaxName name);

// The arrows, tuples and constructors of the type, with variables for the rest.
Type *annotation_outline(Checker *checker, const SyntaxType *syntax);

// An arrow whose parameter is an option when the label is optional.
Type *annotation_arrow(Checker *checker, SyntaxLabel label, Type *parameter, Type *result);

#endif
