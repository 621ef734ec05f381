#include "frontend/typing/function.h"

#include "frontend/typing/annotation.h"
#include "frontend/typing/application.h"
#include "frontend/typing/cases.h"
#include "frontend/typing/copy.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/expression.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/substitution.h"

typedef struct FunctionState {
  Checker *checker;
  const SyntaxExpr *syntax;
  Type *whole; // the type that the whole function is expected to have
  TypedFunction *result;
  bool has_equations; // a parameter brought some
} FunctionState;

typedef struct AbstractScope {
  ScopeMark mark;
  Declaration *declaration;
  Type *type; // for what is checked inside
} AbstractScope;

static AbstractScope enter_abstract_type(Checker *checker, SyntaxName name) {
  checker->current.level++;
  AbstractScope scope = {scope_mark(checker), declaration_create_type(checker, name.name, 0, name.location),
                         type_variable(checker)};
  scope.declaration->type->is_local = true;
  scope_bind(checker, scope.declaration);
  return scope;
}

// Outside, the abstract type is a fresh variable. The typed tree inside keeps it, along with the equations on it.
static void leave_abstract_type(Checker *checker, AbstractScope scope, Location location, Type *expected) {
  TypeDefinition replacement = {.manifest = type_variable(checker)};
  replacement.manifest->name = scope.declaration->name;
  Substitution substitution = {.checker = checker};
  table_put(checker->arena, &substitution.types, scope.declaration->path, &replacement);
  Copier copier = copier_for_instance(checker);
  copier.floor = copier.variant_floor = checker->current.level;
  copier.substitution = &substitution;
  Type *type = copier_copy(&copier, scope.type);
  scope_restore(checker, scope.mark);
  checker->current.level--;
  require_expression_type(checker, location, type, expected);
}

TypedExpr *check_newtype(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  AbstractScope scope = enter_abstract_type(checker, syntax->newtype.name);
  TypedExpr *body = check_expression(checker, syntax->newtype.body, scope.type);
  leave_abstract_type(checker, scope, syntax->location, expected);
  return body;
}

static const char *describe_label(Checker *checker, SyntaxLabel label) {
  return label.name ? arena_format(checker->arena, "labeled %s", label_text(checker, label)) : "unlabeled";
}

// The arrow that the next parameter belongs to.
static Type *expect_arrow(const FunctionState *state, SyntaxLabel label, Type *expected) {
  Checker *checker = state->checker;
  Location location = state->syntax->location;
  Type *arrow = expand_head(checker, expected);
  if (arrow->tag == TYPE_VARIABLE) {
    arrow = annotation_arrow(checker, label, type_variable(checker), type_variable(checker));
    require_expression_type(checker, location, arrow, expected);
  }
  if (arrow->tag != TYPE_ARROW && state->result->parameters.count)
    report_error(checker->context, location, "This function expects too many arguments, it should have type %s",
                 type_text(checker, state->whole));
  if (arrow->tag != TYPE_ARROW)
    report_error(checker->context, location, "This expression should not be a function, the expected type is %s",
                 type_text(checker, expected));
  if (arrow->label.name != label.name || arrow->label.is_optional != label.is_optional)
    report_error(checker->context, location,
                 "This function should have type %s" NEXT_LINE "but its first argument is %s instead of %s",
                 type_text(checker, expected), describe_label(checker, label), describe_label(checker, arrow->label));
  return arrow;
}

static void check_function_cases(const FunctionState *state, Type *expected) {
  Checker *checker = state->checker;
  const SyntaxFunction *function = state->syntax->function;
  Type **arrow = expect_arrow(state, (SyntaxLabel){0}, expected)->arguments;
  uint64_t warnings = checker_enter_attributes(checker, function->cases_attributes);
  state->result->cases_type = arrow[0];
  Location location = function->parameters.count ? function->cases_location : state->syntax->location;
  state->result->cases = check_cases(checker, CASES_OF_FUNCTION, function->cases, arrow[0], arrow[1], location);
  checker->current.silenced_warnings = warnings;
}

static void check_body(const FunctionState *state, Type *expected) {
  Checker *checker = state->checker;
  const SyntaxFunction *function = state->syntax->function;
  bool is_annotated = function->annotation.type || function->annotation.coercion;
  if (function->body) {
    state->result->body = is_annotated ? check_annotated(checker, function->body, function->annotation,
                                                         function->body->location, expected)
                                       : check_expression(checker, function->body, expected);
  } else if (is_annotated) {
    Type *inner =
        function->annotation.type ? annotation_type(checker, function->annotation.type) : type_variable(checker);
    check_function_cases(state, inner);
    Type *outer =
        function->annotation.coercion ? coerce(checker, inner, function->annotation, function->cases_location) : inner;
    require_expression_type(checker, function->cases_location, outer, expected);
  } else {
    check_function_cases(state, expected);
  }
}

static TypedExpr *check_default(Checker *checker, const SyntaxParameter *parameter, Type *type) {
  const SyntaxPattern *pattern = parameter->pattern;
  if (pattern->tag != SYNTAX_PATTERN_CONSTRAINT) return check_expression(checker, parameter->default_value, type);
  SyntaxAnnotation annotation = {.type = pattern->constraint.type};
  return check_annotated(checker, parameter->default_value, annotation, parameter->default_value->location, type);
}

// Each parameter is a match of one case, whose body is the rest of the function.
static void check_from(FunctionState *state, int index, Type *expected) {
  Checker *checker = state->checker;
  SyntaxParameters parameters = state->syntax->function->parameters;
  if (index == parameters.count) {
    check_body(state, expected);
    return;
  }
  const SyntaxParameter *parameter = &parameters.items[index];
  if (parameter->abstract_type.name) {
    AbstractScope scope = enter_abstract_type(checker, parameter->abstract_type);
    check_from(state, index + 1, scope.type);
    leave_abstract_type(checker, scope, index ? parameter->location : state->syntax->location, expected);
    return;
  }
  Type **arrow = expect_arrow(state, parameter->label, expected)->arguments;
  TypedParameter typed = {.location = parameter->location, .label = parameter->label, .type = arrow[0]};
  Type *matched = parameter->default_value ? expand_head(checker, arrow[0])->arguments[0] : arrow[0];
  if (parameter->default_value) typed.default_value = check_default(checker, parameter, matched);
  Branch branch = {.syntax = parameter->pattern};
  branches_check(checker, 1, &branch, matched, false);
  state->has_equations |= branch.equations != checker->current.equations;
  typed.pattern = branch.pattern;
  int position = state->result->parameters.count;
  VECTOR_PUSH(checker->arena, &state->result->parameters, typed);
  BranchMark mark = branch_enter(checker, &branch);
  check_from(state, index + 1, arrow[1]);
  branch_leave(checker, mark);
  state->result->parameters.items[position].is_exhaustive =
      check_irrefutable(checker, typed.pattern, matched, parameter->location);
}

// The arity must be in the type itself, not in an equation that holds only once an argument has been matched.
static void require_arity(const FunctionState *state) {
  Checker *checker = state->checker;
  Type *type = state->whole;
  int arity = state->result->parameters.count + !state->result->body;
  for (int i = 0; i < arity; i++) {
    SyntaxLabel label =
        i < state->result->parameters.count ? state->result->parameters.items[i].label : (SyntaxLabel){0};
    Type *rest = type_variable(checker);
    if (!unify(checker, type_arrow(checker, label, type_variable(checker), rest), type, NULL))
      report_error(checker->context, state->syntax->location,
                   "This function has %d syntactic arguments, but its type is constrained to %s", arity,
                   type_text(checker, state->whole));
    type = rest;
  }
}

TypedExpr *check_function(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  FunctionState state = {
      .checker = checker, .syntax = syntax, .whole = expected, .result = NEW(checker->arena, TypedFunction)};
  check_from(&state, 0, expected);
  if (state.has_equations) require_arity(&state);
  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_FUNCTION, syntax->location, expected);
  typed->function = state.result;
  return typed;
}
