#include "frontend/typing/data_shape.h"

#include "frontend/typing/expand.h"
#include "frontend/typing/query.h"

enum { BYTE_VALUES = 256 };

static ShapeCase record_case(Checker *checker, const Name *name, const TypeDefinition *record) {
  ShapeCase result = {name, record->count, NEW_ARRAY(checker->arena, ShapeField, record->count)};
  for (int i = 0; i < record->count; i++)
    result.fields[i] =
        (ShapeField){record->fields[i].name, record->fields[i].is_mutable, STORAGE_VALUE, record->fields[i].is_acyclic};
  return result;
}

static void add_constructor(Checker *checker, DataShape *shape, DataConstructor *constructor) {
  constructor->shape = shape;
  shape->constant_count += constructor->arity == 0;
  ShapeCase *slot = &shape->cases[constructor->index];
  if (constructor->inline_record) {
    constructor->inline_record->shape = shape;
    *slot = record_case(checker, constructor->name, constructor->inline_record);
  } else {
    *slot =
        (ShapeCase){constructor->name, constructor->arity, NEW_ARRAY(checker->arena, ShapeField, constructor->arity)};
  }
}

static DataShape *create_shape(Checker *checker, ShapeKind kind, const Name *name, int case_count) {
  DataShape *shape = NEW(checker->arena, DataShape);
  *shape = (DataShape){.kind = kind, .name = name, .case_count = case_count};
  shape->cases = NEW_ARRAY(checker->arena, ShapeCase, case_count);
  return shape;
}

void data_shape_of_definition(Checker *checker, TypeDefinition *definition, bool is_unboxed) {
  const Name *name = definition->path->name;
  if (definition->kind == DEFINITION_RECORD) {
    definition->shape = create_shape(checker, SHAPE_RECORD, name, 1);
    definition->shape->cases[0] = record_case(checker, name, definition);
  } else {
    definition->shape = create_shape(checker, SHAPE_VARIANT, name, definition->count);
    for (int i = 0; i < definition->count; i++)
      add_constructor(checker, definition->shape, &definition->constructors[i]);
  }
  definition->shape->is_unboxed = is_unboxed;
}

static bool fits_a_byte(Checker *checker, Type *immediate) {
  Type *type = query_expand(checker, NULL, immediate);
  const TypeDefinition *definition = type_definition(checker, type);
  if (definition && definition->kind == DEFINITION_VARIANT)
    return !definition->shape->is_unboxed && definition->count <= BYTE_VALUES;
  return predefined_is(checker, type, PREDEFINED_CHAR);
}

static Storage storage_of(Checker *checker, Type *type) {
  switch (query_class(checker, NULL, type)) {
  case TYPE_CLASS_IMMEDIATE: return fits_a_byte(checker, type) ? STORAGE_BYTE : STORAGE_INT;
  case TYPE_CLASS_FLOAT: return STORAGE_FLOAT;
  case TYPE_CLASS_POINTER:
  case TYPE_CLASS_STRING:
  case TYPE_CLASS_ARRAY: return STORAGE_POINTER;
  case TYPE_CLASS_INT32:
  case TYPE_CLASS_INT64:
  case TYPE_CLASS_NATIVEINT:
  case TYPE_CLASS_NOT_FLOAT:
  case TYPE_CLASS_UNKNOWN: break;
  }
  return STORAGE_VALUE;
}

static void classify_record(Checker *checker, const TypeDefinition *record, ShapeField *fields) {
  for (int i = 0; i < record->count; i++) fields[i].storage = storage_of(checker, record->fields[i].type);
}

static void classify_constructor(Checker *checker, const DataConstructor *constructor) {
  ShapeField *fields = constructor->shape->cases[constructor->index].fields;
  if (constructor->inline_record)
    classify_record(checker, constructor->inline_record, fields);
  else
    for (int i = 0; i < constructor->arity; i++) fields[i].storage = storage_of(checker, constructor->arguments[i]);
}

void data_shape_classify(Checker *checker, const TypeDefinition *definition) {
  if (definition->kind == DEFINITION_RECORD)
    classify_record(checker, definition, definition->shape->cases[0].fields);
  else
    for (int i = 0; i < definition->count; i++) classify_constructor(checker, &definition->constructors[i]);
}

void data_shape_of_extension(Checker *checker, DataConstructor *constructor) {
  add_constructor(checker, create_shape(checker, SHAPE_EXTENSION, constructor->name, 1), constructor);
  classify_constructor(checker, constructor);
}
