// The types and exceptions that exist before any source is read.

#ifndef PERCAML_FRONTEND_TYPING_PREDEFINED_H
#define PERCAML_FRONTEND_TYPING_PREDEFINED_H

#include "frontend/typing/declarations.h"

typedef enum PredefinedType {
  PREDEFINED_INT,
  PREDEFINED_CHAR,
  PREDEFINED_STRING,
  PREDEFINED_BYTES,
  PREDEFINED_FLOAT,
  PREDEFINED_BOOL, // false | true
  PREDEFINED_UNIT,
  PREDEFINED_EXN,
  PREDEFINED_ARRAY,
  PREDEFINED_LIST,   // [] | (::)
  PREDEFINED_OPTION, // None | Some
  PREDEFINED_INT32,
  PREDEFINED_INT64,
  PREDEFINED_NATIVEINT,
  PREDEFINED_LAZY,
  PREDEFINED_FLOATARRAY,
  PREDEFINED_EXTENSION_CONSTRUCTOR,
  PREDEFINED_FORMAT6,
  PREDEFINED_TYPE_COUNT,
} PredefinedType;

typedef struct Predefined {
  TypeDefinition *types[PREDEFINED_TYPE_COUNT];
  Signature signature; // the types, then OCaml's twelve exceptions; their Idents are marked `is_predefined`
} Predefined;

void predefined_create(Checker *checker);

// An instance of a predefined type of no parameter, and of one parameter.
Type *predefined_type(Checker *checker, PredefinedType which);
Type *predefined_type_of(Checker *checker, PredefinedType which, Type *argument);

// Whether the node itself, unexpanded, is an instance of that type.
bool predefined_is(const Checker *checker, const Type *type, PredefinedType which);

#endif
