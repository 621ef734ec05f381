#include "frontend/typing/query.h"

#include "frontend/typing/expand.h"
#include "frontend/typing/resolve.h"

// `type t = T of t [@@unboxed]` has no content to look at, however deep one goes.
enum { UNBOXED_DEPTH_LIMIT = 100 };

Type *query_expand(Checker *checker, const Equation *equations, Type *type) {
  Equation *outer = checker->current.equations;
  checker->current.equations = (Equation *)equations;
  type = type_resolve(type);
  if (type->tag == TYPE_POLY) type = type->arguments[0];
  type = expand_head_private(checker, type);
  checker->current.equations = outer;
  return type;
}

static TypeClass class_of_row(const Row *row) {
  for (int i = 0; i < row->count; i++)
    if (!row->fields[i].is_constant) return TYPE_CLASS_NOT_FLOAT;
  return row->is_closed ? TYPE_CLASS_IMMEDIATE : TYPE_CLASS_NOT_FLOAT;
}

static TypeClass class_of_definition(const Checker *checker, const TypeDefinition *definition) {
  static const TypeClass predefined[PREDEFINED_TYPE_COUNT] = {
      [PREDEFINED_STRING] = TYPE_CLASS_STRING,       [PREDEFINED_BYTES] = TYPE_CLASS_STRING,
      [PREDEFINED_FORMAT6] = TYPE_CLASS_STRING,      [PREDEFINED_FLOAT] = TYPE_CLASS_FLOAT,
      [PREDEFINED_ARRAY] = TYPE_CLASS_ARRAY,         [PREDEFINED_FLOATARRAY] = TYPE_CLASS_ARRAY,
      [PREDEFINED_INT32] = TYPE_CLASS_INT32,         [PREDEFINED_INT64] = TYPE_CLASS_INT64,
      [PREDEFINED_NATIVEINT] = TYPE_CLASS_NATIVEINT,
  };
  switch (definition->kind) {
  case DEFINITION_RECORD:
  case DEFINITION_OPEN: return TYPE_CLASS_POINTER;
  case DEFINITION_VARIANT:
    if (definition->shape->constant_count == definition->count) return TYPE_CLASS_IMMEDIATE;
    return definition->shape->constant_count == 0 ? TYPE_CLASS_POINTER : TYPE_CLASS_NOT_FLOAT;
  case DEFINITION_ABSTRACT: break;
  }
  if (definition->is_immediate) return TYPE_CLASS_IMMEDIATE;
  for (int i = 0; i < PREDEFINED_TYPE_COUNT; i++)
    if (definition == checker->predefined.types[i]) return predefined[i];
  return TYPE_CLASS_UNKNOWN;
}

static Type *unboxed_content(Checker *checker, const TypeDefinition *definition, const Type *type) {
  if (definition->kind == DEFINITION_RECORD) return expand_body(checker, definition, definition->fields[0].type, type);
  return expand_body(checker, definition, definition->constructors[0].arguments[0], type);
}

TypeClass query_class(Checker *checker, const Equation *equations, Type *type) {
  for (int depth = 0; type && depth < UNBOXED_DEPTH_LIMIT; depth++) {
    type = query_expand(checker, equations, type);
    if (type->tag == TYPE_ARROW || type->tag == TYPE_TUPLE || type->tag == TYPE_PACKAGE) return TYPE_CLASS_POINTER;
    if (type->tag == TYPE_VARIANT) return class_of_row(type->row);
    const TypeDefinition *definition = type_definition(checker, type);
    if (!definition) break;
    if (!definition->shape || !definition->shape->is_unboxed) return class_of_definition(checker, definition);
    type = unboxed_content(checker, definition, type);
  }
  return TYPE_CLASS_UNKNOWN;
}

ModuleType *query_module_type(Checker *checker, ModuleType *type) { return module_type_expand(checker, type); }

const Predefined *query_predefined(const Checker *checker) { return &checker->predefined; }
