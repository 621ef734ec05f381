// How values of OCaml's types are represented: kinds, constructors, constants, and access to fields and elements.

#ifndef PERCAML_FRONTEND_LOWER_DATA_H
#define PERCAML_FRONTEND_LOWER_DATA_H

#include "frontend/lower/lowering.h"

// A type, and the GADT equations under which it is read. Nothing is known of a NULL type.
typedef struct KnownType {
  Type *type;
  const Equation *equations;
} KnownType;

static inline KnownType known_of_expr(const TypedExpr *expr) { return (KnownType){expr->type, expr->equations}; }
TypeClass known_exact_class(Lowering *lowering, KnownType known);

// What holds even of a value that is only passed around. In a program with casts, any type may hide an integer.
TypeClass known_class(Lowering *lowering, KnownType known);
TypeClass class_of_expr(Lowering *lowering, const TypedExpr *expr);

// Of a function type: what is left after `count` arguments, and the argument at `index`.
KnownType known_result(Lowering *lowering, KnownType function, int count);
KnownType known_parameter(Lowering *lowering, KnownType function, int index);

// The class of the elements of an array type.
TypeClass known_element_class(Lowering *lowering, KnownType array);

Atom data_literal(Lowering *lowering, SyntaxConstant constant);
Atom data_string(Lowering *lowering, const char *text);
Atom data_empty_array(Lowering *lowering);

bool data_is_unboxed(DataShape *shape);

// The block of an extension constructor starts with its identity, and one without arguments has no block.
const Constructor *data_constructor(Lowering *lowering, const DataConstructor *constructor);
const Constructor *data_record(Lowering *lowering, const TypeDefinition *record);

// The position in that block of the record's first field.
int data_first_field(const TypeDefinition *record);

// A block whose fields are given as words or as they are stored. It is a constant if it can be.
Atom data_construct(Lowering *lowering, const Constructor *constructor, Atoms fields);
const Constructor *data_list_cell(Lowering *lowering);
Atom data_nil(Lowering *lowering);
Atom data_cons(Lowering *lowering, Atom head, Atom tail);

// Reads a field, as it is stored.
Atom data_read(Lowering *lowering, Atom block, const Constructor *constructor, int field);
void data_write(Lowering *lowering, Atom block, const Constructor *constructor, int field, Atom value);

// A block of one mutable field, for the compiler's own use.
const Constructor *data_cell(Lowering *lowering);

// Without a check of the index.
Atom data_array_get(Lowering *lowering, TypeClass element, Atom array, Atom index);
void data_array_set(Lowering *lowering, TypeClass element, Atom array, Atom index, Atom value);

#endif
