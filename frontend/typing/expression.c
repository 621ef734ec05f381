#include "frontend/typing/expression.h"

#include "frontend/typing/annotation.h"
#include "frontend/typing/application.h"
#include "frontend/typing/binding.h"
#include "frontend/typing/cases.h"
#include "frontend/typing/copy.h"
#include "frontend/typing/desugar.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/expansive.h"
#include "frontend/typing/format_type.h"
#include "frontend/typing/function.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/record.h"
#include "frontend/typing/row.h"
#include "frontend/typing/structure.h"
#include "frontend/typing/subtype.h"

TypedExpr *typed_expr_create(Checker *checker, TypedExprTag tag, Location location, Type *type) {
  TypedExpr *typed = NEW(checker->arena, TypedExpr);
  *typed = (TypedExpr){.tag = tag, .location = location, .type = type, .equations = checker->current.equations};
  return typed;
}

TypedExpr *typed_expr_of_type(Checker *checker, TypedExprTag tag, Location location, Type *type, Type *expected) {
  require_expression_type(checker, location, type, expected);
  return typed_expr_create(checker, tag, location, type);
}

static TypedExpr *check_predefined(Checker *checker, const SyntaxExpr *syntax, PredefinedType which) {
  return check_expression(checker, syntax, predefined_type(checker, which));
}

// Under an equation, each use of a type has nodes of its own, so that one use does not make another ambiguous.
static Type *use_of(Checker *checker, Type *type) {
  return checker->current.equations ? copy_structure(checker, type) : copy_instance(checker, type);
}

TypedExpr *infer_variable(Checker *checker, const SyntaxExpr *syntax) {
  const Declaration *declaration = lookup_declaration(checker, NAMESPACE_VALUE, syntax->variable);
  TypedExpr *typed =
      typed_expr_create(checker, TYPED_EXPR_VARIABLE, syntax->location, use_of(checker, declaration->value.type));
  typed->variable.path = declaration->path;
  typed->variable.declaration = declaration;
  return typed;
}

static TypedExpr *check_variable(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = infer_variable(checker, syntax);
  const Type *type = type_resolve(typed->type);
  if (type->tag == TYPE_CONSTRUCTOR && type->path->tag == PATH_DOT && type->path->prefix->space != NAMESPACE_MODULE)
    record_report_escape(checker, syntax->location);
  require_expression_type(checker, syntax->location, typed->type, expected);
  return typed;
}

static TypedExpr *check_constant(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  bool is_format = syntax->constant.tag == SYNTAX_CONSTANT_STRING &&
                   predefined_is(checker, expand_head(checker, expected), PREDEFINED_FORMAT6);
  Type *type = is_format ? format_type(checker, syntax->constant.string, syntax->location)
                         : constant_type(checker, syntax->constant);
  TypedExpr *typed = typed_expr_of_type(checker, TYPED_EXPR_CONSTANT, syntax->location, type, expected);
  typed->constant = syntax->constant;
  return typed;
}

static TypedExpr *check_match(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_MATCH, syntax->location, expected);
  checker->current.level += SUBJECT_DEPTH;
  const TypedExpr *subject = typed->match.subject = infer_expression(checker, syntax->match.subject);
  checker->current.level -= SUBJECT_DEPTH;
  if (expression_is_expansive(subject)) restrict_to_covariant(checker, subject->type);
  typed->match.cases =
      check_cases(checker, CASES_OF_MATCH, syntax->match.cases, subject->type, expected, syntax->location);
  return typed;
}

static TypedExpr *check_try(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_TRY, syntax->location, expected);
  typed->match.subject = check_expression(checker, syntax->match.subject, expected);
  typed->match.cases = check_cases(checker, CASES_OF_TRY, syntax->match.cases, predefined_type(checker, PREDEFINED_EXN),
                                   expected, syntax->location);
  return typed;
}

static TypedExpr *check_tuple(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  Type *tuple = type_create(checker, TYPE_TUPLE, syntax->elements.count);
  Type **components = tuple->arguments;
  for (int i = 0; i < tuple->count; i++) components[i] = type_variable(checker);
  TypedExpr *typed = typed_expr_of_type(checker, TYPED_EXPR_TUPLE, syntax->location, tuple, expected);
  FOR_EACH(const SyntaxExpr *, each, syntax->elements) {
    TypedExpr *element = check_expression(checker, each, components[each_index]);
    VECTOR_PUSH(checker->arena, &typed->elements, element);
  }
  return typed;
}

static TypedExpr *check_construct(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  const DataConstructor *constructor = lookup_constructor(checker, syntax->construct.path, expected, "expression");
  SyntaxExpr *argument = syntax->construct.argument;
  SyntaxExprs written = {&argument, argument != NULL, 1};
  if (argument && argument->tag == SYNTAX_EXPR_TUPLE && constructor->arity > 1) written = argument->elements;
  require_constructor_arity(checker, constructor, written.count, syntax->location);

  Copier copier = copier_for_instance(checker);
  Type *result = copier_copy(&copier, constructor->result);
  Type **types = copier_copy_all(&copier, constructor->arity, constructor->arguments);
  TypedExpr *typed = typed_expr_of_type(checker, TYPED_EXPR_CONSTRUCT, syntax->location, result, expected);
  if (constructor->is_private)
    report_error(checker->context, syntax->location, "Cannot create values of the private type %s",
                 type_text(checker, result));
  typed->construct.constructor = constructor;
  FOR_EACH(const SyntaxExpr *, each, written) {
    TypedExpr *value = constructor->inline_record ? check_inline_record(checker, each, types[0], syntax->location)
                                                  : check_argument(checker, each, types[each_index]);
    VECTOR_PUSH(checker->arena, &typed->construct.arguments, value);
  }
  return typed;
}

static TypedExpr *check_collection(Checker *checker, const SyntaxExpr *syntax, Type *expected, bool is_list) {
  Type *content = type_variable(checker),
       *type = predefined_type_of(checker, is_list ? PREDEFINED_LIST : PREDEFINED_ARRAY, content);
  TypedExpr *typed =
      typed_expr_of_type(checker, is_list ? TYPED_EXPR_LIST : TYPED_EXPR_ARRAY, syntax->location, type, expected);
  FOR_EACH(const SyntaxExpr *, each, syntax->elements) {
    TypedExpr *element = (is_list ? check_argument : check_expression)(checker, each, content);
    VECTOR_PUSH(checker->arena, &typed->elements, element);
  }
  return typed;
}

// The brackets stand for whatever `::` and `[]` mean here.
static TypedExpr *check_list(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  const DataConstructor *cons =
      lookup_constructor(checker, desugar_name(checker, "::", syntax->location), expected, "expression");
  if (!cons->is_private && predefined_is(checker, expand_head(checker, cons->result), PREDEFINED_LIST))
    return check_collection(checker, syntax, expected, true);
  return check_construct(checker, desugar_list(checker, syntax), expected);
}

static TypedExpr *check_variant(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_VARIANT, syntax->location, expected);
  typed->variant.tag = syntax->variant.tag;
  const SyntaxExpr *argument = syntax->variant.argument;
  const Type *wanted = expand_head(checker, expected);
  const RowField *field = wanted->tag == TYPE_VARIANT ? row_find(wanted->row, syntax->variant.tag) : NULL;
  if (field && field->is_present && field->is_constant == !argument) {
    if (argument) typed->variant.argument = check_argument(checker, argument, wanted->arguments[field->first]);
    return typed;
  }
  if (argument) typed->variant.argument = infer_expression(checker, argument);
  Type *type = row_of_tag(checker, syntax->variant.tag, argument ? typed->variant.argument->type : NULL, true);
  require_expression_type(checker, syntax->location, type, expected);
  return typed;
}

static TypedExpr *check_if(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_IF, syntax->location, expected);
  typed->conditional.condition = check_predefined(checker, syntax->conditional.condition, PREDEFINED_BOOL);
  if (syntax->conditional.else_branch) {
    typed->conditional.then_branch = check_expression(checker, syntax->conditional.then_branch, expected);
    typed->conditional.else_branch = check_expression(checker, syntax->conditional.else_branch, expected);
  } else {
    typed->conditional.then_branch = check_predefined(checker, syntax->conditional.then_branch, PREDEFINED_UNIT);
    require_expression_type(checker, syntax->location, predefined_type(checker, PREDEFINED_UNIT), expected);
  }
  return typed;
}

static TypedExpr *check_sequence(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_SEQUENCE, syntax->location, expected);
  FOR_EACH(const SyntaxExpr *, each, syntax->elements) {
    TypedExpr *element = each_index == syntax->elements.count - 1 ? check_expression(checker, each, expected)
                                                                  : infer_expression(checker, each);
    VECTOR_PUSH(checker->arena, &typed->elements, element);
  }
  return typed;
}

static bool is_boolean(const TypedExpr *condition, const char *name) {
  return condition->tag == TYPED_EXPR_CONSTRUCT && name_is(condition->construct.constructor->name, name);
}

// `while true` and `assert false` never return, so they have any type.
static void require_unit_unless(Checker *checker, bool never_returns, const SyntaxExpr *syntax, Type *expected) {
  if (!never_returns)
    require_expression_type(checker, syntax->location, predefined_type(checker, PREDEFINED_UNIT), expected);
}

static TypedExpr *check_while(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_WHILE, syntax->location, expected);
  typed->while_loop.condition = check_predefined(checker, syntax->while_loop.condition, PREDEFINED_BOOL);
  typed->while_loop.body = infer_expression(checker, syntax->while_loop.body);
  require_unit_unless(checker, is_boolean(typed->while_loop.condition, "true"), syntax, expected);
  return typed;
}

static TypedExpr *check_assert(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_ASSERT, syntax->inner_location, expected);
  typed->operand = check_predefined(checker, syntax->operand, PREDEFINED_BOOL);
  require_unit_unless(checker, is_boolean(typed->operand, "false"), syntax, expected);
  return typed;
}

static TypedExpr *check_for(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_FOR, syntax->location, expected);
  typed->for_loop.first = check_predefined(checker, syntax->for_loop.first, PREDEFINED_INT);
  typed->for_loop.last = check_predefined(checker, syntax->for_loop.last, PREDEFINED_INT);
  typed->for_loop.is_downward = syntax->for_loop.is_downward;
  Declaration *index =
      declaration_create(checker, NAMESPACE_VALUE, syntax->for_loop.index.name, syntax->for_loop.index.location);
  index->value.type = predefined_type(checker, PREDEFINED_INT);
  typed->for_loop.index = index->path->ident;
  ScopeMark mark = scope_mark(checker);
  scope_bind(checker, index);
  typed->for_loop.body = infer_expression(checker, syntax->for_loop.body);
  scope_restore(checker, mark);
  require_unit_unless(checker, false, syntax, expected);
  return typed;
}

// Without a source type, subtyping is only tried between types that are fully known.
Type *coerce(Checker *checker, Type *source, SyntaxAnnotation annotation, Location location) {
  Type *target = annotation_type(checker, annotation.coercion);
  Mismatch mismatch;
  if (annotation.type || (!find_variable(checker, source) && !find_variable(checker, target))) {
    if (!subtype(checker, source, target, &mismatch))
      mismatch_report(checker, location, (Wording){"Type", "is not a subtype of"}, source, target, &mismatch);
  } else if (!unify(checker, source, subtype_pattern_of(checker, target), &mismatch)) {
    mismatch_report(checker, location, (Wording){"This expression of type", "cannot be coerced to type"}, source,
                    target, &mismatch);
  }
  return target;
}

TypedExpr *check_annotated(Checker *checker, const SyntaxExpr *value, SyntaxAnnotation annotation, Location location,
                           Type *expected) {
  TypedExpr *typed;
  Type *type;
  if (annotation.type) {
    Type *source = annotation_type(checker, annotation.type);
    type = annotation.coercion ? coerce(checker, source, annotation, location) : source;
    typed = check_argument(checker, value, source);
  } else {
    typed = infer_expression(checker, value);
    type = coerce(checker, typed->type, annotation, location);
  }
  require_expression_type(checker, location, use_of(checker, type), expected);
  return typed;
}

// Binds what a `let module`, a `let exception` or a `let open` declares. Returns its item, or NULL if it needs none.
static TypedItem *bind_local_item(Checker *checker, const SyntaxExpr *syntax, const SyntaxExpr **body) {
  TypedItem *item = NULL;
  if (syntax->tag == SYNTAX_EXPR_LET_MODULE) {
    *body = syntax->let_module.body;
    item = check_module_binding(checker, syntax->let_module.name, syntax->let_module.module, syntax->location,
                                (ModuleContext){0});
    scope_bind(checker, item->module.ident->path->declaration);
  } else if (syntax->tag == SYNTAX_EXPR_LET_EXCEPTION) {
    *body = syntax->let_exception.body;
    item = check_exception(checker, syntax->let_exception.constructor);
    scope_bind(checker, item->extension.ident->path->declaration);
  } else if (syntax->open.module->tag == SYNTAX_MODULE_PATH) {
    *body = syntax->open.body;
    scope_open(checker, lookup_structure(checker, syntax->open.module->path));
  } else {
    *body = syntax->open.body;
    item = check_include(checker, syntax->open.module, syntax->location, (ModuleContext){0});
    scope_bind_all(checker, item->include.declarations);
  }
  return item;
}

static TypedExpr *check_local_item(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  int level = checker->current.level;
  ScopeMark mark = scope_mark(checker);
  const SyntaxExpr *written;
  TypedItem *item = bind_local_item(checker, syntax, &written);
  TypedExpr *body = check_expression(checker, written, expected);
  scope_restore(checker, mark);
  checker->current.level = level;
  if (!item) return body;
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_LET_ITEM, syntax->location, expected);
  typed->let_item.item = item;
  typed->let_item.body = body;
  return typed;
}

static TypedExpr *check_lazy(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  Type *content = type_variable(checker);
  TypedExpr *typed = typed_expr_of_type(checker, TYPED_EXPR_LAZY, syntax->location,
                                        predefined_type_of(checker, PREDEFINED_LAZY, content), expected);
  typed->operand = check_expression(checker, syntax->operand, content);
  return typed;
}

static TypedExpr *dispatch(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  switch (syntax->tag) {
  case SYNTAX_EXPR_VARIABLE: return check_variable(checker, syntax, expected);
  case SYNTAX_EXPR_CONSTANT: return check_constant(checker, syntax, expected);
  case SYNTAX_EXPR_LET: return check_let(checker, syntax, expected);
  case SYNTAX_EXPR_FUNCTION: return check_function(checker, syntax, expected);
  case SYNTAX_EXPR_APPLY: return check_application(checker, syntax, expected);
  case SYNTAX_EXPR_MATCH: return check_match(checker, syntax, expected);
  case SYNTAX_EXPR_TRY: return check_try(checker, syntax, expected);
  case SYNTAX_EXPR_TUPLE: return check_tuple(checker, syntax, expected);
  case SYNTAX_EXPR_CONSTRUCT: return check_construct(checker, syntax, expected);
  case SYNTAX_EXPR_LIST: return check_list(checker, syntax, expected);
  case SYNTAX_EXPR_VARIANT: return check_variant(checker, syntax, expected);
  case SYNTAX_EXPR_RECORD: return check_record(checker, syntax, expected, false);
  case SYNTAX_EXPR_FIELD: return check_field(checker, syntax, expected);
  case SYNTAX_EXPR_SET_FIELD: return check_set_field(checker, syntax, expected);
  case SYNTAX_EXPR_ARRAY: return check_collection(checker, syntax, expected, false);
  case SYNTAX_EXPR_IF: return check_if(checker, syntax, expected);
  case SYNTAX_EXPR_SEQUENCE: return check_sequence(checker, syntax, expected);
  case SYNTAX_EXPR_WHILE: return check_while(checker, syntax, expected);
  case SYNTAX_EXPR_FOR: return check_for(checker, syntax, expected);
  case SYNTAX_EXPR_CONSTRAINT:
    return check_annotated(checker, syntax->constraint.value, syntax->constraint.annotation, syntax->location,
                           expected);
  case SYNTAX_EXPR_LET_MODULE:
  case SYNTAX_EXPR_LET_EXCEPTION:
  case SYNTAX_EXPR_OPEN: return check_local_item(checker, syntax, expected);
  case SYNTAX_EXPR_ASSERT: return check_assert(checker, syntax, expected);
  case SYNTAX_EXPR_LAZY: return check_lazy(checker, syntax, expected);
  case SYNTAX_EXPR_NEWTYPE: return check_newtype(checker, syntax, expected);
  case SYNTAX_EXPR_PACK: return check_pack(checker, syntax, expected);
  case SYNTAX_EXPR_LET_OPERATOR: return check_let_operator(checker, syntax, expected);
  case SYNTAX_EXPR_UNREACHABLE: break;
  }
  return typed_expr_create(checker, TYPED_EXPR_UNREACHABLE, syntax->location, expected);
}

TypedExpr *check_expression(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  checker->current.location = syntax->location;
  if (!syntax->attributes.count) return dispatch(checker, syntax, expected);
  uint64_t warnings = checker_enter_attributes(checker, syntax->attributes);
  TypedExpr *typed = dispatch(checker, syntax, expected);
  checker->current.silenced_warnings = warnings;
  FOR_EACH(SyntaxAttribute, each, syntax->attributes) {
    VECTOR_PUSH(checker->arena, &typed->attributes, each);
  }
  return typed;
}

TypedExpr *infer_expression(Checker *checker, const SyntaxExpr *syntax) {
  Type *type = type_variable(checker);
  TypedExpr *typed = check_expression(checker, syntax, type);
  typed->type = type;
  return typed;
}
