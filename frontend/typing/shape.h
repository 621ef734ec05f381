// How the values of a variant or record type may be laid out.
//
// Each definition has one shape, which every copy of the definition shares. When two definitions turn out to be the
// same type, as a structure's and its signature's do, their shapes are merged, and a field keeps only the storage that
// both agree on. So code that sees `{ x : t }` and code that sees `{ x : bool }` agree on the block. Shapes are final
// once the whole program is checked.

#ifndef PERCAML_FRONTEND_TYPING_SHAPE_H
#define PERCAML_FRONTEND_TYPING_SHAPE_H

#include "support/name.h"

typedef enum Storage {
  STORAGE_VALUE,   // anything
  STORAGE_BYTE,    // bool, char, unit, or an enumeration of at most 256 constructors
  STORAGE_INT,     // any other immediate
  STORAGE_FLOAT,   // float
  STORAGE_POINTER, // a tuple, record, array, string, closure, or a variant without constant constructors
} Storage;

typedef struct ShapeField {
  const Name *name; // NULL for a positional argument
  bool is_mutable;
  Storage storage;
  bool is_acyclic;
} ShapeField;

// A constructor, whose fields are its arguments or those of its inline record; or a record.
typedef struct ShapeCase {
  const Name *name; // a record has the name of its type
  int field_count;
  ShapeField *fields;
} ShapeCase;

typedef enum ShapeKind { SHAPE_VARIANT, SHAPE_RECORD, SHAPE_EXTENSION } ShapeKind;

typedef struct DataShape {
  struct DataShape *parent; // it was merged into this one
  ShapeKind kind;
  const Name *name;
  bool is_unboxed;    // [@@unboxed]: one case with one field, and the value is that field
  int case_count;     // in the order of the definition; a RECORD and an EXTENSION have one
  int constant_count; // the cases without fields
  ShapeCase *cases;
} DataShape;

// The representative of the shapes that were merged with this one: the only one to read.
DataShape *shape_resolve(DataShape *shape);

void shape_merge(DataShape *left, DataShape *right);

#endif
