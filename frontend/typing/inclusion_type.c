#include "frontend/typing/inclusion_type.h"

#include "frontend/typing/copy.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/query.h"
#include "frontend/typing/row.h"
#include "frontend/typing/unify.h"

// Types from the two sides, whose variables correspond through the types that lead each list.
typedef struct Sides {
  Checker *checker;
  Types actual, expected;
} Sides;

static void add_pair(Sides *sides, Type *actual, Type *expected) {
  VECTOR_PUSH(sides->checker->arena, &sides->actual, actual);
  VECTOR_PUSH(sides->checker->arena, &sides->expected, expected);
}

static bool sides_are_equal(const Sides *sides) {
  return schemes_equal(sides->checker, sides->actual.count, sides->actual.items, sides->expected.items);
}

static bool equal_in(Sides *sides, Type *actual, Type *expected) {
  add_pair(sides, actual, expected);
  bool are_equal = sides_are_equal(sides);
  sides->actual.count--;
  sides->expected.count--;
  return are_equal;
}

static Type *defined_type(Checker *checker, const TypeDefinition *definition) {
  Type *type = type_constructor(checker, definition->path, definition->arity, definition->parameters);
  type->level = GENERIC_LEVEL;
  return type;
}

bool definition_is_immediate(Checker *checker, const TypeDefinition *definition) {
  return query_class(checker, NULL, defined_type(checker, definition)) == TYPE_CLASS_IMMEDIATE;
}

// A type may implement a private row by having fewer possible tags and more present ones.
static bool fits_private_row(Sides *sides, Type *actual, Type *expected) {
  if (actual->tag != TYPE_VARIANT || (expected->row->is_closed && !actual->row->is_closed)) return false;
  for (RowPairing tags = {.rows = {actual->row, expected->row}}; row_pairing_next(&tags);) {
    if (!tags.left || !tags.right) {
      if (tags.left ? expected->row->is_closed : tags.right->is_present) return false;
      continue;
    }
    if ((tags.right->is_present && !tags.left->is_present) || tags.left->is_constant != tags.right->is_constant ||
        tags.left->count != tags.right->count)
      return false;
    for (int i = 0; i < tags.left->count; i++)
      if (!equal_in(sides, actual->arguments[tags.left->first + i], expected->arguments[tags.right->first + i]))
        return false;
  }
  return true;
}

static bool manifests_agree(Sides *sides, const TypeDefinition *actual, const TypeDefinition *expected) {
  Checker *checker = sides->checker;
  Type *type = defined_type(checker, actual);
  if (expected->is_private_row)
    return fits_private_row(sides, expand_head(checker, type), type_resolve(expected->manifest));
  if (!expected->is_private || expected->kind != DEFINITION_ABSTRACT) return equal_in(sides, type, expected->manifest);
  for (; type; type = expand_once(checker, type, true))
    if (equal_in(sides, type, expected->manifest)) return true;
  return false;
}

static const char *names_mismatch(Checker *checker, const char *what, const Name *actual, const Name *expected) {
  if (actual && expected)
    return arena_format(checker->arena, "The %ss %s and %s are at the same position.", what, actual->text,
                        expected->text);
  return arena_format(checker->arena, "The %s %s is only present in the %s definition.", what,
                      (actual ? actual : expected)->text, actual ? "first" : "second");
}

static const char *fields_mismatch(Sides *sides, const TypeDefinition *actual, const TypeDefinition *expected) {
  Checker *checker = sides->checker;
  for (int i = 0; i < actual->count || i < expected->count; i++) {
    const Name *name = i < actual->count ? actual->fields[i].name : NULL,
               *wanted = i < expected->count ? expected->fields[i].name : NULL;
    if (!name || name != wanted) return names_mismatch(checker, "field", name, wanted);
    if (actual->fields[i].is_mutable != expected->fields[i].is_mutable)
      return arena_format(checker->arena, "The field %s is mutable in only one of them.", name->text);
    if (!equal_in(sides, actual->fields[i].type, expected->fields[i].type))
      return arena_format(checker->arena, "The types for field %s are not equal.", name->text);
  }
  return NULL;
}

// The results are compared by their arguments: the types that they name are known to be the same.
static const char *constructor_mismatch(Checker *checker, const DataConstructor *actual,
                                        const DataConstructor *expected) {
  const char *name = actual->name->text;
  if (!actual->inline_record != !expected->inline_record)
    return arena_format(checker->arena, "The constructor %s has an inline record in only one of them.", name);
  if (actual->arity != expected->arity)
    return arena_format(checker->arena, "The constructor %s has different arities.", name);
  Sides sides = {.checker = checker};
  const Type *result = type_resolve(actual->result), *wanted = type_resolve(expected->result);
  for (int i = 0; i < result->count && i < wanted->count; i++)
    add_pair(&sides, result->arguments[i], wanted->arguments[i]);
  const TypeDefinition *record = actual->inline_record;
  const char *reason = record ? fields_mismatch(&sides, record, expected->inline_record) : NULL;
  if (reason) return reason;
  for (int i = 0; i < (record ? record->count : actual->arity); i++)
    add_pair(&sides, record ? record->fields[i].type : actual->arguments[i],
             record ? expected->inline_record->fields[i].type : expected->arguments[i]);
  return sides_are_equal(&sides) ? NULL
                                 : arena_format(checker->arena, "The types for constructor %s are not equal.", name);
}

static const char *constructors_mismatch(Checker *checker, const TypeDefinition *actual,
                                         const TypeDefinition *expected) {
  for (int i = 0; i < actual->count || i < expected->count; i++) {
    const Name *name = i < actual->count ? actual->constructors[i].name : NULL;
    const Name *wanted = i < expected->count ? expected->constructors[i].name : NULL;
    if (!name || name != wanted) return names_mismatch(checker, "constructor", name, wanted);
    if (actual->constructors[i].is_generalized != expected->constructors[i].is_generalized)
      return arena_format(checker->arena, "The constructor %s has an explicit result type in only one of them.",
                          name->text);
    const char *reason = constructor_mismatch(checker, &actual->constructors[i], &expected->constructors[i]);
    if (reason) return reason;
  }
  return NULL;
}

static const char *kinds_mismatch(Sides *sides, const TypeDefinition *actual, const TypeDefinition *expected) {
  if (actual->kind != expected->kind) return "Their kinds differ.";
  if (actual->is_private && !expected->is_private) return "A private type would be revealed.";
  if (actual->kind == DEFINITION_OPEN) return NULL;
  const char *reason = actual->kind == DEFINITION_RECORD ? fields_mismatch(sides, actual, expected)
                                                         : constructors_mismatch(sides->checker, actual, expected);
  if (reason) return reason;
  if (actual->shape->is_unboxed != expected->shape->is_unboxed) return "Only one of them is unboxed.";
  shape_merge(actual->shape, expected->shape);
  return NULL;
}

// Where the representation is public, the variances follow from it.
static bool variances_agree(const TypeDefinition *actual, const TypeDefinition *expected) {
  if (!expected->is_private && (expected->manifest || expected->shape)) return true;
  for (int i = 0; i < actual->arity; i++) {
    unsigned has = actual->variances[i], promised = expected->variances[i];
    unsigned polarities = VARIANCE_POSITIVE | VARIANCE_NEGATIVE;
    if (has & ~promised & polarities) return false;
    if (expected->kind == DEFINITION_OPEN && promised & ~has & polarities) return false;
    if (!expected->manifest && promised & ~has & VARIANCE_INJECTIVE) return false;
  }
  return true;
}

const char *definition_mismatch(Checker *checker, const TypeDefinition *actual, const TypeDefinition *expected) {
  if (actual->arity != expected->arity) return "They have different arities.";
  Sides sides = {.checker = checker};
  for (int i = 0; i < actual->arity; i++) add_pair(&sides, actual->parameters[i], expected->parameters[i]);
  if (!sides_are_equal(&sides)) return "Their parameters differ.";
  if (expected->manifest && !manifests_agree(&sides, actual, expected))
    return "The types that they stand for are not equal.";
  const char *reason = expected->kind == DEFINITION_ABSTRACT ? NULL : kinds_mismatch(&sides, actual, expected);
  if (reason) return reason;
  if (expected->is_immediate && !definition_is_immediate(checker, actual)) return "The first is not an immediate type.";
  return variances_agree(actual, expected) ? NULL : "Their variances do not agree.";
}

const char *extension_mismatch(Checker *checker, const DataConstructor *actual, const DataConstructor *expected) {
  if (!schemes_equal(checker, 1, &actual->result, &expected->result)) return "They extend different types.";
  if (actual->is_private && !expected->is_private) return "A private constructor would be revealed.";
  const char *reason = constructor_mismatch(checker, actual, expected);
  if (!reason) shape_merge(actual->shape, expected->shape);
  return reason;
}
