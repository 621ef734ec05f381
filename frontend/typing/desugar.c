#include "frontend/typing/desugar.h"

static SyntaxExpr *create_expression(Checker *checker, SyntaxExprTag tag, Location location) {
  SyntaxExpr *expression = NEW(checker->arena, SyntaxExpr);
  *expression = (SyntaxExpr){.tag = tag, .location = location, .inner_location = location};
  return expression;
}

static SyntaxPattern *create_pattern(Checker *checker, SyntaxPatternTag tag, Location location) {
  SyntaxPattern *pattern = NEW(checker->arena, SyntaxPattern);
  *pattern = (SyntaxPattern){.tag = tag, .location = location};
  return pattern;
}

SyntaxPath *desugar_name(Checker *checker, const char *name, Location location) {
  SyntaxPath *path = NEW(checker->arena, SyntaxPath);
  *path = (SyntaxPath){.tag = SYNTAX_PATH_NAME, .location = location, .name = intern(checker->context, name)};
  return path;
}

SyntaxExpr *desugar_list(Checker *checker, const SyntaxExpr *list) {
  SyntaxExpr *tail = create_expression(checker, SYNTAX_EXPR_CONSTRUCT, list->location);
  tail->construct.path = desugar_name(checker, "[]", list->location);
  for (int i = list->elements.count - 1; i >= 0; i--) {
    Location location = i ? location_span(list->elements.items[i]->location, list->location) : list->location;
    SyntaxExpr *pair = create_expression(checker, SYNTAX_EXPR_TUPLE, location);
    VECTOR_PUSH(checker->arena, &pair->elements, list->elements.items[i]);
    VECTOR_PUSH(checker->arena, &pair->elements, tail);
    tail = create_expression(checker, SYNTAX_EXPR_CONSTRUCT, location);
    tail->construct.path = desugar_name(checker, "::", location);
    tail->construct.argument = pair;
  }
  return tail;
}

SyntaxPattern *desugar_list_pattern(Checker *checker, const SyntaxPattern *list) {
  SyntaxPattern *tail = create_pattern(checker, SYNTAX_PATTERN_CONSTRUCT, list->location);
  tail->construct.path = desugar_name(checker, "[]", list->location);
  for (int i = list->elements.count - 1; i >= 0; i--) {
    Location location = i ? location_span(list->elements.items[i]->location, list->location) : list->location;
    SyntaxPattern *pair = create_pattern(checker, SYNTAX_PATTERN_TUPLE, location);
    VECTOR_PUSH(checker->arena, &pair->elements, list->elements.items[i]);
    VECTOR_PUSH(checker->arena, &pair->elements, tail);
    tail = create_pattern(checker, SYNTAX_PATTERN_CONSTRUCT, location);
    tail->construct.path = desugar_name(checker, "::", location);
    tail->construct.argument = pair;
  }
  return tail;
}

static bool has_plain_annotation(const SyntaxBinding *binding) {
  const SyntaxType *type = binding->annotation.type;
  return (type || binding->annotation.coercion) && !binding->abstract_types.count &&
         !(type && type->tag == SYNTAX_TYPE_POLY);
}

SyntaxPattern *desugar_bound_pattern(Checker *checker, const SyntaxBinding *binding) {
  if (!has_plain_annotation(binding)) return binding->pattern;
  SyntaxPattern *pattern = create_pattern(checker, SYNTAX_PATTERN_CONSTRAINT, binding->pattern->location);
  pattern->constraint.pattern = binding->pattern;
  pattern->constraint.type = binding->annotation.coercion ? binding->annotation.coercion : binding->annotation.type;
  return pattern;
}

SyntaxExpr *desugar_bound_value(Checker *checker, const SyntaxBinding *binding) {
  if (!has_plain_annotation(binding) && !binding->abstract_types.count) return binding->value;
  SyntaxExpr *value = create_expression(checker, SYNTAX_EXPR_CONSTRAINT, binding->value->location);
  value->constraint.value = binding->value;
  value->constraint.annotation = binding->annotation;
  for (int i = binding->abstract_types.count - 1; i >= 0; i--) {
    SyntaxExpr *newtype = create_expression(checker, SYNTAX_EXPR_NEWTYPE, value->location);
    newtype->newtype.name = binding->abstract_types.items[i];
    newtype->newtype.body = value;
    value = newtype;
  }
  return value;
}

bool pattern_contains(const SyntaxPattern *pattern, SyntaxPatternTag tag) {
  if (!pattern) return false;
  if (pattern->tag == tag) return true;
  switch (pattern->tag) {
  case SYNTAX_PATTERN_ALIAS: return pattern_contains(pattern->alias.pattern, tag);
  case SYNTAX_PATTERN_CONSTRUCT: return pattern_contains(pattern->construct.argument, tag);
  case SYNTAX_PATTERN_VARIANT: return pattern_contains(pattern->variant.argument, tag);
  case SYNTAX_PATTERN_CONSTRAINT: return pattern_contains(pattern->constraint.pattern, tag);
  case SYNTAX_PATTERN_OPEN: return pattern_contains(pattern->open.pattern, tag);
  case SYNTAX_PATTERN_LAZY:
  case SYNTAX_PATTERN_EXCEPTION: return pattern_contains(pattern->operand, tag);
  case SYNTAX_PATTERN_RECORD:
    FOR_EACH(SyntaxFieldPattern, field, pattern->record.fields)
      if (pattern_contains(field.pattern, tag)) return true;
    break;
  case SYNTAX_PATTERN_TUPLE:
  case SYNTAX_PATTERN_LIST:
  case SYNTAX_PATTERN_ARRAY:
  case SYNTAX_PATTERN_OR:
    FOR_EACH(const SyntaxPattern *, element, pattern->elements)
      if (pattern_contains(element, tag)) return true;
    break;
  case SYNTAX_PATTERN_ANY:
  case SYNTAX_PATTERN_VARIABLE:
  case SYNTAX_PATTERN_CONSTANT:
  case SYNTAX_PATTERN_RANGE:
  case SYNTAX_PATTERN_TYPE:
  case SYNTAX_PATTERN_UNPACK: break;
  }
  return false;
}
