#include "frontend/typing/expansive.h"

static bool module_is_expansive(const TypedModule *module);

static bool any_is_expansive(TypedExprs expressions) {
  FOR_EACH(const TypedExpr *, each, expressions)
    if (expression_is_expansive(each)) return true;
  return false;
}

static bool bindings_are_expansive(const TypedBindings *bindings) {
  FOR_EACH(TypedBinding, each, bindings->bindings)
    if (expression_is_expansive(each.value)) return true;
  return false;
}

static bool item_is_expansive(const TypedItem *item) {
  switch (item->tag) {
  case TYPED_ITEM_LET: return bindings_are_expansive(&item->let);
  case TYPED_ITEM_EXTENSION: return !item->extension.rebind;
  case TYPED_ITEM_MODULE: return module_is_expansive(item->module.module);
  case TYPED_ITEM_INCLUDE: return module_is_expansive(item->include.module);
  case TYPED_ITEM_RECURSIVE_MODULES:
    FOR_EACH(TypedModuleBinding, each, item->recursive_modules)
      if (module_is_expansive(each.module)) return true;
    break;
  case TYPED_ITEM_EXPRESSION:
  case TYPED_ITEM_EXTERNAL: break;
  }
  return false;
}

static bool module_is_expansive(const TypedModule *module) {
  switch (module->tag) {
  case TYPED_MODULE_APPLY: return true;
  case TYPED_MODULE_CONSTRAINT: return module_is_expansive(module->constrained);
  case TYPED_MODULE_UNPACK: return expression_is_expansive(module->unpack);
  case TYPED_MODULE_STRUCTURE:
    FOR_EACH(const TypedItem *, item, module->structure->items)
      if (item_is_expansive(item)) return true;
    break;
  case TYPED_MODULE_PATH:
  case TYPED_MODULE_FUNCTOR: break;
  }
  return false;
}

static bool is_raise(const TypedExpr *function) {
  const ExternalDeclaration *external =
      function->tag == TYPED_EXPR_VARIABLE ? function->variable.declaration->value.external : NULL;
  return external && (name_is(external->name, "%raise") || name_is(external->name, "%reraise") ||
                      name_is(external->name, "%raise_notrace"));
}

// Nothing is called while the first argument is missing, and `raise` does not return.
static bool application_is_expansive(const TypedExpr *application) {
  TypedArguments arguments = application->apply.arguments;
  if (arguments.items[0].value && !(arguments.count == 1 && is_raise(application->apply.function))) return true;
  FOR_EACH(TypedArgument, each, arguments)
    if (expression_is_expansive(each.value)) return true;
  return expression_is_expansive(application->apply.function);
}

static bool match_is_expansive(const TypedExpr *match) {
  FOR_EACH(TypedCase, each, match->match.cases.cases)
    if (each.exception_pattern || expression_is_expansive(each.guard) || expression_is_expansive(each.body))
      return true;
  return expression_is_expansive(match->match.subject);
}

static bool record_is_expansive(const TypedExpr *record) {
  for (int i = 0; i < record->record.definition->count; i++) {
    const TypedExpr *value = record->record.fields[i];
    if (value && (record->record.definition->fields[i].is_mutable || expression_is_expansive(value))) return true;
  }
  return expression_is_expansive(record->record.base);
}

bool expression_is_expansive(const TypedExpr *expression) {
  if (!expression) return false;
  switch (expression->tag) {
  case TYPED_EXPR_VARIABLE:
  case TYPED_EXPR_CONSTANT:
  case TYPED_EXPR_FUNCTION:
  case TYPED_EXPR_UNREACHABLE: return false;
  case TYPED_EXPR_LET:
    return bindings_are_expansive(&expression->let.bindings) || expression_is_expansive(expression->let.body);
  case TYPED_EXPR_APPLY: return application_is_expansive(expression);
  case TYPED_EXPR_MATCH: return match_is_expansive(expression);
  case TYPED_EXPR_TUPLE:
  case TYPED_EXPR_LIST: return any_is_expansive(expression->elements);
  case TYPED_EXPR_CONSTRUCT: return any_is_expansive(expression->construct.arguments);
  case TYPED_EXPR_VARIANT: return expression_is_expansive(expression->variant.argument);
  case TYPED_EXPR_RECORD: return record_is_expansive(expression);
  case TYPED_EXPR_FIELD: return expression_is_expansive(expression->field.record);
  case TYPED_EXPR_ARRAY: return expression->elements.count > 0;
  case TYPED_EXPR_IF:
    return expression_is_expansive(expression->conditional.then_branch) ||
           expression_is_expansive(expression->conditional.else_branch);
  case TYPED_EXPR_SEQUENCE: return expression_is_expansive(VECTOR_LAST(expression->elements));
  case TYPED_EXPR_LET_ITEM:
    return item_is_expansive(expression->let_item.item) || expression_is_expansive(expression->let_item.body);
  case TYPED_EXPR_ASSERT:
  case TYPED_EXPR_LAZY: return expression_is_expansive(expression->operand);
  case TYPED_EXPR_PACK: return module_is_expansive(expression->pack.module);
  case TYPED_EXPR_TRY:
  case TYPED_EXPR_SET_FIELD:
  case TYPED_EXPR_WHILE:
  case TYPED_EXPR_FOR: break;
  }
  return true;
}
