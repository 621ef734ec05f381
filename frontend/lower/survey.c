// One walk over expressions, patterns and modules, which counts nodes and notes the identifiers that they mention.

#include "frontend/lower/survey.h"

static TypedPatterns view(TypedPattern *const *items, int count) {
  return (TypedPatterns){(TypedPattern **)items, count, count};
}

TypedPatterns pattern_children(const TypedPattern *pattern) {
  switch (pattern->tag) {
  case TYPED_PATTERN_ALIAS: return view(&pattern->variable.pattern, 1);
  case TYPED_PATTERN_TUPLE:
  case TYPED_PATTERN_ARRAY:
  case TYPED_PATTERN_OR: return pattern->elements;
  case TYPED_PATTERN_CONSTRUCT: return pattern->construct.arguments;
  case TYPED_PATTERN_VARIANT: return view(&pattern->variant.argument, pattern->variant.argument != NULL);
  case TYPED_PATTERN_RECORD: return view(pattern->record.fields, pattern->record.definition->count);
  case TYPED_PATTERN_LAZY: return view(&pattern->operand, 1);
  case TYPED_PATTERN_ANY:
  case TYPED_PATTERN_VARIABLE:
  case TYPED_PATTERN_CONSTANT:
  case TYPED_PATTERN_RANGE:
  case TYPED_PATTERN_UNPACK: break;
  }
  return (TypedPatterns){0};
}

const Ident *pattern_ident(const TypedPattern *pattern) {
  if (pattern->tag == TYPED_PATTERN_VARIABLE || pattern->tag == TYPED_PATTERN_ALIAS) return pattern->variable.ident;
  return pattern->tag == TYPED_PATTERN_UNPACK ? pattern->unpack.ident : NULL;
}

static void survey_path(Survey *survey, const Path *path) {
  if (path) table_put(survey->arena, &survey->mentioned, path_root(path), path);
}

static void survey_pattern(Survey *survey, const TypedPattern *pattern) {
  if (!pattern) return;
  survey->size++;
  if (pattern->tag == TYPED_PATTERN_CONSTRUCT) survey_path(survey, pattern->construct.constructor->extension);
  TypedPatterns children = pattern_children(pattern);
  FOR_EACH(const TypedPattern *, child, children) survey_pattern(survey, child);
}

static void survey_all(Survey *survey, TypedExpr *const *exprs, int count) {
  for (int i = 0; i < count; i++) survey_expr(survey, exprs[i]);
}

static void survey_three(Survey *survey, TypedExpr *first, TypedExpr *second, TypedExpr *third) {
  survey_all(survey, (TypedExpr *[]){first, second, third}, 3);
}

static void survey_cases(Survey *survey, const TypedCases *cases) {
  FOR_EACH(TypedCase, each, cases->cases) {
    survey_pattern(survey, each.pattern);
    survey_pattern(survey, each.exception_pattern);
    survey_three(survey, each.guard, each.body, NULL);
  }
}

void survey_bindings(Survey *survey, const TypedBindings *bindings) {
  FOR_EACH(TypedBinding, binding, bindings->bindings) {
    survey_pattern(survey, binding.pattern);
    survey_expr(survey, binding.value);
  }
}

static void survey_function(Survey *survey, const TypedFunction *function) {
  FOR_EACH(TypedParameter, parameter, function->parameters) {
    survey_pattern(survey, parameter.pattern);
    survey_expr(survey, parameter.default_value);
  }
  survey_expr(survey, function->body);
  survey_cases(survey, &function->cases);
}

// Those of Obj, and the user's own. The library's other identities, such as Char.code, keep their types' promises.
static bool is_cast(const Declaration *value) {
  const ExternalDeclaration *external = value->value.external;
  if (!external || !name_is(external->name, "%identity")) return false;
  return !external->location.source->is_library || name_is(value->name, "magic") || name_is(value->name, "obj");
}

static void survey_item(Survey *survey, const TypedItem *item) {
  switch (item->tag) {
  case TYPED_ITEM_EXPRESSION: survey_expr(survey, item->expression); break;
  case TYPED_ITEM_LET: survey_bindings(survey, &item->let); break;
  case TYPED_ITEM_EXTERNAL: survey->has_cast |= is_cast(item->external); break;
  case TYPED_ITEM_EXTENSION: survey_path(survey, item->extension.rebind); break;
  case TYPED_ITEM_MODULE: survey_module(survey, item->module.module); break;
  case TYPED_ITEM_RECURSIVE_MODULES:
    FOR_EACH(TypedModuleBinding, binding, item->recursive_modules) survey_module(survey, binding.module);
    break;
  case TYPED_ITEM_INCLUDE: survey_module(survey, item->include.module); break;
  }
}

void survey_expr(Survey *survey, const TypedExpr *expr) {
  if (!expr) return;
  survey->size++;
  switch (expr->tag) {
  case TYPED_EXPR_VARIABLE:
    survey_path(survey, expr->variable.path);
    survey->has_cast |= is_cast(expr->variable.declaration);
    break;
  case TYPED_EXPR_CONSTANT:
  case TYPED_EXPR_UNREACHABLE: break;
  case TYPED_EXPR_LET:
    survey_bindings(survey, &expr->let.bindings);
    survey_expr(survey, expr->let.body);
    break;
  case TYPED_EXPR_FUNCTION: survey_function(survey, expr->function); break;
  case TYPED_EXPR_APPLY:
    survey_expr(survey, expr->apply.function);
    FOR_EACH(TypedArgument, argument, expr->apply.arguments) survey_expr(survey, argument.value);
    break;
  case TYPED_EXPR_MATCH:
  case TYPED_EXPR_TRY:
    survey_expr(survey, expr->match.subject);
    survey_cases(survey, &expr->match.cases);
    break;
  case TYPED_EXPR_TUPLE:
  case TYPED_EXPR_LIST:
  case TYPED_EXPR_ARRAY:
  case TYPED_EXPR_SEQUENCE: survey_all(survey, expr->elements.items, expr->elements.count); break;
  case TYPED_EXPR_CONSTRUCT:
    survey_path(survey, expr->construct.constructor->extension);
    survey_all(survey, expr->construct.arguments.items, expr->construct.arguments.count);
    break;
  case TYPED_EXPR_VARIANT: survey_expr(survey, expr->variant.argument); break;
  case TYPED_EXPR_RECORD:
    survey_expr(survey, expr->record.base);
    survey_all(survey, expr->record.fields, expr->record.definition->count);
    break;
  case TYPED_EXPR_FIELD:
  case TYPED_EXPR_SET_FIELD: survey_three(survey, expr->field.record, expr->field.value, NULL); break;
  case TYPED_EXPR_IF:
    survey_three(survey, expr->conditional.condition, expr->conditional.then_branch, expr->conditional.else_branch);
    break;
  case TYPED_EXPR_WHILE: survey_three(survey, expr->while_loop.condition, expr->while_loop.body, NULL); break;
  case TYPED_EXPR_FOR: survey_three(survey, expr->for_loop.first, expr->for_loop.last, expr->for_loop.body); break;
  case TYPED_EXPR_LET_ITEM:
    survey_item(survey, expr->let_item.item);
    survey_expr(survey, expr->let_item.body);
    break;
  case TYPED_EXPR_ASSERT:
  case TYPED_EXPR_LAZY: survey_expr(survey, expr->operand); break;
  case TYPED_EXPR_PACK: survey_module(survey, expr->pack.module); break;
  }
}

void survey_structure(Survey *survey, const TypedStructure *structure) {
  FOR_EACH(const TypedItem *, item, structure->items) survey_item(survey, item);
}

void survey_module(Survey *survey, const TypedModule *module) {
  if (!module) return;
  survey->size++;
  switch (module->tag) {
  case TYPED_MODULE_PATH: survey_path(survey, module->path); break;
  case TYPED_MODULE_STRUCTURE: survey_structure(survey, module->structure); break;
  case TYPED_MODULE_FUNCTOR: survey_module(survey, module->functor.body); break;
  case TYPED_MODULE_APPLY:
    survey_module(survey, module->apply.functor);
    survey_module(survey, module->apply.argument);
    break;
  case TYPED_MODULE_CONSTRAINT: survey_module(survey, module->constrained); break;
  case TYPED_MODULE_UNPACK: survey_expr(survey, module->unpack); break;
  }
}
