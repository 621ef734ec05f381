#include "frontend/typing/binding.h"

#include "frontend/typing/annotation.h"
#include "frontend/typing/cases.h"
#include "frontend/typing/checks/match_check.h"
#include "frontend/typing/checks/recursion_check.h"
#include "frontend/typing/copy.h"
#include "frontend/typing/desugar.h"
#include "frontend/typing/expansive.h"
#include "frontend/typing/expression.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/print_type.h"

// What the shape of a recursive definition tells of its type before it is checked: above all, its labels.
static Type *outline_expression(Checker *checker, const SyntaxExpr *syntax);

static Type *outline_annotated(Checker *checker, Type *type, SyntaxAnnotation annotation, Location location) {
  if (annotation.type) require_expression_type(checker, location, type, annotation_outline(checker, annotation.type));
  return annotation.coercion ? annotation_outline(checker, annotation.coercion) : type;
}

static Type *outline_function(Checker *checker, const SyntaxFunction *function, int index, Location location) {
  if (index == function->parameters.count) {
    Type *type = outline_expression(checker, function->body ? function->body : function->cases.items[0].body);
    if (!function->body) type = type_arrow(checker, (SyntaxLabel){0}, type_variable(checker), type);
    return outline_annotated(checker, type, function->annotation, location);
  }
  const SyntaxParameter *parameter = &function->parameters.items[index];
  if (parameter->abstract_type.name) return type_variable(checker);
  const SyntaxPattern *pattern = parameter->pattern;
  bool is_annotated =
      pattern->tag == SYNTAX_PATTERN_CONSTRAINT && (!parameter->label.is_optional || parameter->default_value);
  Type *argument = is_annotated ? annotation_outline(checker, pattern->constraint.type) : type_variable(checker);
  return annotation_arrow(checker, parameter->label, argument,
                          outline_function(checker, function, index + 1, location));
}

static Type *outline_expression(Checker *checker, const SyntaxExpr *syntax) {
  if (syntax->tag == SYNTAX_EXPR_FUNCTION) return outline_function(checker, syntax->function, 0, syntax->location);
  if (syntax->tag == SYNTAX_EXPR_LET) return outline_expression(checker, syntax->let.body);
  if (syntax->tag == SYNTAX_EXPR_MATCH) return outline_expression(checker, syntax->match.cases.items[0].body);
  if (syntax->tag == SYNTAX_EXPR_TRY) return outline_expression(checker, syntax->match.subject);
  if (syntax->tag == SYNTAX_EXPR_IF) return outline_expression(checker, syntax->conditional.then_branch);
  if (syntax->tag == SYNTAX_EXPR_SEQUENCE) return outline_expression(checker, VECTOR_LAST(syntax->elements));
  if (syntax->tag == SYNTAX_EXPR_CONSTRAINT)
    return outline_annotated(checker, outline_expression(checker, syntax->constraint.value),
                             syntax->constraint.annotation, syntax->location);
  if (syntax->tag != SYNTAX_EXPR_TUPLE) return type_variable(checker);
  Type *tuple = type_create(checker, TYPE_TUPLE, syntax->elements.count);
  FOR_EACH(const SyntaxExpr *, each, syntax->elements) tuple->arguments[each_index] = outline_expression(checker, each);
  return tuple;
}

void require_polymorphic(Checker *checker, const TypedExpr *value, Type *instance, Types variables, Type *scheme,
                         const char *what) {
  unsigned mark = checker_new_mark(checker);
  collect_nodes(checker, scheme, mark, &(Types){0});
  FOR_EACH(Type *, each, variables) {
    Type *variable = type_resolve(each);
    if ((variable->tag != TYPE_VARIABLE && variable != each) || variable->level <= checker->current.level ||
        variable->mark == mark) {
      TypePrinter *printer = print_begin(checker);
      const char *actual = print_type(printer, instance);
      report_error(checker->context, value->location, "This %s has type %s which is less general than %s", what, actual,
                   print_type(printer, scheme));
    }
    variable->mark = mark;
  }
  generalize(checker, instance);
}

typedef struct Binder {
  const SyntaxBinding *syntax;
  const SyntaxExpr *value;
  Type *type;      // may be POLY
  Type *instance;  // what the value is checked against
  Types variables; // those that the POLY binds in it
} Binder;

static Type *declared_type(Checker *checker, const SyntaxBinding *binding) {
  const SyntaxType *type = binding->annotation.type;
  if (binding->abstract_types.count) return type_resolve(annotation_abstracted(checker, binding->abstract_types, type));
  return type && type->tag == SYNTAX_TYPE_POLY ? type_resolve(annotation_type(checker, type)) : type_variable(checker);
}

// A name with a POLY annotation has its scheme from the start, which is what allows polymorphic recursion.
static Type *visible_type(Checker *checker, Type *type) {
  if (type->tag != TYPE_POLY) return type;
  Copier copier = copier_for_structure(checker, GENERIC_LEVEL);
  Types variables = {0};
  Type *scheme = copier_open_poly(&copier, type, &variables);
  FOR_EACH(Type *, variable, variables) variable->tag = TYPE_VARIABLE;
  return scheme;
}

static TypedPattern *check_bound_pattern(PatternState *state, const Binder *binder, bool is_recursive) {
  Checker *checker = state->checker;
  Equation *equations = checker->current.equations;
  TypedPattern *pattern =
      check_pattern(state, desugar_bound_pattern(checker, binder->syntax), visible_type(checker, binder->type));
  checker->current.equations = equations;
  if (is_recursive && pattern->tag != TYPED_PATTERN_VARIABLE)
    report_error(checker->context, pattern->location, "Only variables are allowed as left-hand side of let rec");
  if (state->variants.count) {
    match_close_variants(checker, (TypedPatterns){&pattern, 1, 1});
    pattern_settle_variants(state);
    state->variants.count = 0;
  }
  return pattern;
}

static TypedExpr *check_bound_value(Checker *checker, Binder *binder) {
  binder->instance = binder->type;
  if (binder->type->tag == TYPE_POLY) {
    Copier copier = copier_for_structure(checker, checker->current.level);
    binder->instance = copier_open_poly(&copier, binder->type, &binder->variables);
  }
  return check_expression(checker, binder->value, binder->instance);
}

static void generalize_bindings(Checker *checker, const TypedBindings *typed, const Binder *binders,
                                Declarations bound) {
  FOR_EACH(TypedBinding, each, typed->bindings)
    if (expression_is_expansive(each.value)) restrict_to_covariant(checker, binders[each_index].instance);
  FOR_EACH(TypedBinding, each, typed->bindings) {
    const Binder *binder = &binders[each_index];
    if (binder->variables.count)
      require_polymorphic(checker, each.value, binder->instance, binder->variables, binder->type, "definition");
  }
  FOR_EACH(const Declaration *, each, bound)
    if (each->space == NAMESPACE_VALUE) generalize(checker, each->value.type);
  for (int i = 0; i < typed->bindings.count; i++) generalize(checker, binders[i].type);
}

// The promise itself is checked on the IR.
static void note_promise(Checker *checker, const TypedBinding *binding) {
  const SyntaxAttribute *promise = syntax_find_attribute(binding->attributes, "in_place");
  if (syntax_find_attribute(binding->attributes, "realtime")) checker->has_promises = true;
  if (!promise || checker->current.unit->is_library) return;
  if (binding->pattern->tag != TYPED_PATTERN_VARIABLE || binding->value->tag != TYPED_EXPR_FUNCTION)
    report_error(checker->context, promise->location,
                 "[@@in_place] goes on the definition of a function, with its parameters written out");
  checker->has_promises = true;
}

TypedBindings check_bindings(Checker *checker, const SyntaxBindings *syntax, bool is_toplevel, Declarations *bound) {
  int count = syntax->bindings.count;
  PatternState state = {.checker = checker, .scope = checker->current.level + 1};
  state.refuses_existentials = is_toplevel            ? "toplevel bindings"
                               : syntax->is_recursive ? "recursive bindings"
                                                      : "grouped or annotated bindings";
  TypedBindings typed = {syntax->is_recursive, {NEW_ARRAY(checker->arena, TypedBinding, count), count, count}};
  Binder *binders = NEW_ARRAY(checker->arena, Binder, count);
  ScopeMark mark = scope_mark(checker);
  checker->current.level++;
  for (int i = 0; i < count; i++) {
    const SyntaxBinding *binding = &syntax->bindings.items[i];
    binders[i] = (Binder){
        .syntax = binding, .value = desugar_bound_value(checker, binding), .type = declared_type(checker, binding)};
    TypedPattern *pattern = check_bound_pattern(&state, &binders[i], syntax->is_recursive);
    typed.bindings.items[i] =
        (TypedBinding){.location = binding->location, .attributes = binding->attributes, .pattern = pattern};
  }
  if (is_toplevel && state.unpacks.count)
    report_error(checker->context, state.unpacks.items[0]->location, "Modules are not allowed in this pattern");
  for (int i = 0; syntax->is_recursive && i < count; i++)
    if (binders[i].type->tag != TYPE_POLY)
      require_pattern_type(checker, typed.bindings.items[i].pattern->location, binders[i].type,
                           outline_expression(checker, binders[i].value));
  if (syntax->is_recursive) scope_bind_all(checker, state.bound);
  for (int i = 0; i < count; i++) {
    TypedBinding *binding = &typed.bindings.items[i];
    uint64_t warnings = checker_enter_attributes(checker, binding->attributes);
    binding->value = check_bound_value(checker, &binders[i]);
    binding->is_exhaustive = check_irrefutable(checker, binding->pattern, binders[i].type, binding->pattern->location);
    note_promise(checker, binding);
    checker->current.silenced_warnings = warnings;
  }
  pattern_settle_modules(&state);
  checker->current.level--;
  scope_restore(checker, mark);
  generalize_bindings(checker, &typed, binders, state.bound);
  if (syntax->is_recursive) recursion_check(checker, &typed);
  *bound = state.bound;
  return typed;
}

// A lone binding whose pattern might be of a GADT is a match, as it is in OCaml, so that it can bring equations.
static bool is_match(const SyntaxBindings *let) {
  const SyntaxBinding *first = &let->bindings.items[0];
  return !let->is_recursive && let->bindings.count == 1 && !first->attributes.count &&
         (pattern_contains(first->pattern, SYNTAX_PATTERN_CONSTRUCT) ||
          pattern_contains(first->pattern, SYNTAX_PATTERN_LIST));
}

TypedExpr *check_let(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  if (is_match(&syntax->let.bindings)) {
    const SyntaxBinding *binding = &syntax->let.bindings.bindings.items[0];
    SyntaxCase only = {.pattern = desugar_bound_pattern(checker, binding), .body = syntax->let.body};
    SyntaxExpr match = {.tag = SYNTAX_EXPR_MATCH,
                        .location = syntax->location,
                        .match = {desugar_bound_value(checker, binding), {&only, 1, 1}}};
    return check_expression(checker, &match, expected);
  }
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_LET, syntax->location, expected);
  Declarations bound;
  typed->let.bindings = check_bindings(checker, &syntax->let.bindings, false, &bound);
  int level = checker->current.level;
  FOR_EACH(const Declaration *, each, bound)
    if (each->space == NAMESPACE_MODULE) checker->current.level = each->path->scope;
  ScopeMark mark = scope_mark(checker);
  scope_bind_all(checker, bound);
  typed->let.body = check_expression(checker, syntax->let.body, expected);
  scope_restore(checker, mark);
  checker->current.level = level;
  return typed;
}

TypedPattern *temporary_pattern(Checker *checker, const char *name, Type *type, Location location, TypedExpr **use) {
  Declaration *declaration = declaration_create(checker, NAMESPACE_VALUE, intern(checker->context, name), location);
  declaration->value.type = type;
  *use = typed_expr_create(checker, TYPED_EXPR_VARIABLE, location, type);
  (*use)->variable.path = declaration->path;
  (*use)->variable.declaration = declaration;
  TypedPattern *pattern = NEW(checker->arena, TypedPattern);
  *pattern = (TypedPattern){
      .tag = TYPED_PATTERN_VARIABLE, .location = location, .type = type, .equations = checker->current.equations};
  pattern->variable.ident = declaration->path->ident;
  return pattern;
}

TypedExpr *bind_temporary(Checker *checker, const char *name, TypedExpr *value, TypedExpr **use) {
  TypedExpr *let = typed_expr_create(checker, TYPED_EXPR_LET, value->location, NULL);
  TypedBinding binding = {.location = value->location, .value = value, .is_exhaustive = true};
  binding.pattern = temporary_pattern(checker, name, value->type, value->location, use);
  VECTOR_PUSH(checker->arena, &let->let.bindings.bindings, binding);
  return let;
}

// The operator of `binding`, at the type `first -> second -> result`.
static TypedExpr *check_operator(Checker *checker, const SyntaxOperatorBinding *binding, Type *first, Type *second,
                                 Type *result) {
  SyntaxExpr name = {.tag = SYNTAX_EXPR_VARIABLE, .location = binding->name.location};
  name.variable = desugar_name(checker, binding->name.name->text, name.location);
  TypedExpr *function = infer_expression(checker, &name);
  Wording wording = {arena_format(checker->arena, "The operator %s has type", binding->name.name->text),
                     "but it was expected to have type"};
  require_type(checker, name.location, wording, function->type,
               type_arrow(checker, (SyntaxLabel){0}, first, type_arrow(checker, (SyntaxLabel){0}, second, result)));
  return function;
}

static TypedExpr *apply_operator(Checker *checker, TypedExpr *function, TypedExpr *first, TypedExpr *second,
                                 Type *result) {
  TypedExpr *call = typed_expr_create(checker, TYPED_EXPR_APPLY, function->location, result);
  call->apply.function = function;
  VECTOR_PUSH(checker->arena, &call->apply.arguments, (TypedArgument){.value = first});
  VECTOR_PUSH(checker->arena, &call->apply.arguments, (TypedArgument){.value = second});
  return call;
}

// The first `count` operands, joined by their `and*`. Unlike arguments, they are evaluated left to right.
static TypedExpr *check_operands(Checker *checker, const SyntaxOperatorBinding *bindings, int count, Type *expected) {
  const SyntaxOperatorBinding *last = &bindings[count - 1];
  if (count == 1) return check_expression(checker, last->value, expected);
  Type *left_type = type_variable(checker), *right_type = type_variable(checker), *result = type_variable(checker);
  TypedExpr *function = check_operator(checker, last, left_type, right_type, result), *left;
  TypedExpr *let = bind_temporary(checker, "left", check_operands(checker, bindings, count - 1, left_type), &left);
  let->let.body = apply_operator(checker, function, left, check_expression(checker, last->value, right_type), result);
  let->type = result;
  require_type(checker, location_span(bindings[0].location, last->location),
               (Wording){"These bindings have type", "but bindings were expected of type"}, result, expected);
  return let;
}

TypedExpr *check_let_operator(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  const SyntaxOperatorBinding *bindings = syntax->let_operator.bindings.items;
  int count = syntax->let_operator.bindings.count;
  SyntaxCase only = {.pattern = bindings[0].pattern, .body = syntax->let_operator.body};
  Type *parameter = type_variable(checker), *body = type_variable(checker);
  for (int i = 1; i < count; i++) {
    SyntaxPattern *pair = NEW(checker->arena, SyntaxPattern);
    *pair = (SyntaxPattern){.tag = SYNTAX_PATTERN_TUPLE,
                            .location = location_span(only.pattern->location, bindings[i].pattern->location)};
    VECTOR_PUSH(checker->arena, &pair->elements, only.pattern);
    VECTOR_PUSH(checker->arena, &pair->elements, bindings[i].pattern);
    only.pattern = pair;
    Type *tuple = type_create(checker, TYPE_TUPLE, 2);
    tuple->arguments[0] = parameter;
    tuple->arguments[1] = type_variable(checker);
    parameter = tuple;
  }
  Type *operands = type_variable(checker), *result = type_variable(checker);
  TypedExpr *continuation = typed_expr_create(checker, TYPED_EXPR_FUNCTION, syntax->location,
                                              type_arrow(checker, (SyntaxLabel){0}, parameter, body));
  TypedExpr *function = check_operator(checker, &bindings[0], operands, continuation->type, result);
  TypedExpr *first = check_operands(checker, bindings, count, operands);
  continuation->function = NEW(checker->arena, TypedFunction);
  continuation->function->cases_type = parameter;
  continuation->function->cases = check_cases(checker, CASES_OF_FUNCTION, (SyntaxCases){&only, 1, 1}, parameter, body,
                                              syntax->let_operator.body->location);
  require_expression_type(checker, syntax->location, result, expected);
  return apply_operator(checker, function, first, continuation, result);
}
