#include "frontend/typing/alias_type.h"

#include "frontend/typing/copy.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/record.h"
#include "frontend/typing/row.h"

static Type *rebuild_construct(const PatternState *state, const TypedPattern *pattern) {
  Checker *checker = state->checker;
  const DataConstructor *constructor = pattern->construct.constructor;

  Copier copier = copier_for_instance(checker);
  Type *result = copier_copy(&copier, constructor->result);
  Types existentials = {0};
  copier.variables = &existentials;
  Type **arguments = copier_copy_all(&copier, constructor->arity, constructor->arguments);
  if (constructor->is_private || existentials.count) return pattern->type;
  FOR_EACH(const TypedPattern *, each, pattern->construct.arguments)
    require_pattern_type(checker, each->location, alias_type(state, each), arguments[each_index]);
  return result;
}

static Type *rebuild_record(const PatternState *state, const TypedPattern *pattern) {
  Checker *checker = state->checker;
  const TypeDefinition *definition = pattern->record.definition;
  if (definition->is_private || !definition->arity) return pattern->type;
  Copier copier = copier_for_instance(checker);
  Type *result = copier_defined_type(&copier, definition);
  for (int i = 0; i < definition->count; i++) {
    const DataField *field = &definition->fields[i];
    bool is_rebuilt = pattern->record.fields[i] && !field->is_mutable && type_resolve(field->type)->tag != TYPE_POLY;
    Type *type =
        is_rebuilt ? alias_type(state, pattern->record.fields[i]) : record_field_type(checker, field, pattern->type);
    require_pattern_type(checker, pattern->location, type, record_field_type(checker, field, result));
  }
  return result;
}

static Type *rebuild(const PatternState *state, const TypedPattern *pattern) {
  Checker *checker = state->checker;
  Type *type = pattern->type;
  switch (pattern->tag) {
  case TYPED_PATTERN_ALIAS: return alias_type(state, pattern->variable.pattern);
  case TYPED_PATTERN_CONSTRUCT: return rebuild_construct(state, pattern);
  case TYPED_PATTERN_RECORD: return rebuild_record(state, pattern);
  case TYPED_PATTERN_VARIANT:
    return row_of_tag(checker, pattern->variant.tag,
                      pattern->variant.argument ? alias_type(state, pattern->variant.argument) : NULL, true);
  case TYPED_PATTERN_TUPLE:
    type = type_create(checker, TYPE_TUPLE, pattern->elements.count);
    FOR_EACH(const TypedPattern *, each, pattern->elements) type->arguments[each_index] = alias_type(state, each);
    break;
  case TYPED_PATTERN_OR:
    type = type_variable(checker);
    FOR_EACH(const TypedPattern *, each, pattern->elements)
      require_pattern_type(checker, each->location, alias_type(state, each), type);
    break;
  case TYPED_PATTERN_ANY:
  case TYPED_PATTERN_VARIABLE:
  case TYPED_PATTERN_CONSTANT:
  case TYPED_PATTERN_RANGE:
  case TYPED_PATTERN_ARRAY:
  case TYPED_PATTERN_LAZY:
  case TYPED_PATTERN_UNPACK: break;
  }
  return type;
}

Type *alias_type(const PatternState *state, const TypedPattern *pattern) {
  Type *annotation = table_get(&state->annotated, pattern);
  return annotation ? annotation : rebuild(state, pattern);
}
