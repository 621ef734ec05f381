// The parameters that the function's type is known to have take their arguments first, by label. The arguments that are
// left then extend the type, in the order in which they are written. Only after that is each argument checked.

#include "frontend/typing/application.h"

#include "frontend/typing/annotation.h"
#include "frontend/typing/binding.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/expression.h"
#include "frontend/typing/mismatch.h"

// One parameter, and what it gets.
typedef struct Slot {
  SyntaxLabel label;
  Type *type;
  enum { SLOT_GIVEN, SLOT_WRAPPED, SLOT_DEFAULTED, SLOT_OMITTED } filling; // WRAPPED in Some; DEFAULTED to None
  const SyntaxExpr *value;
} Slot;

typedef struct Call {
  Checker *checker;
  TypedExpr *function;
  Location location;
  SyntaxArguments arguments;
  bool *is_used;
  int first_unused;
  VECTOR(Slot) slots;
  Type *rest; // the type of the function after the slots
} Call;

const char *label_text(Checker *checker, SyntaxLabel label) {
  return arena_format(checker->arena, "%c%s", label.is_optional ? '?' : '~', label.name->text);
}

static TypedExpr *make_option(Checker *checker, TypedExpr *content, Type *type, Location location) {
  TypedExpr *option = typed_expr_create(checker, TYPED_EXPR_CONSTRUCT, location, type);
  option->construct.constructor = &checker->predefined.types[PREDEFINED_OPTION]->constructors[content != NULL];
  if (content) VECTOR_PUSH(checker->arena, &option->construct.arguments, content);
  return option;
}

// Whether the type of the expression is found without help from the expected type.
static bool is_inferred(const SyntaxExpr *syntax) {
  if (syntax->tag == SYNTAX_EXPR_SEQUENCE) return is_inferred(VECTOR_LAST(syntax->elements));
  if (syntax->tag == SYNTAX_EXPR_OPEN) return is_inferred(syntax->open.body);
  if (syntax->tag == SYNTAX_EXPR_IF)
    return syntax->conditional.else_branch && is_inferred(syntax->conditional.then_branch) &&
           is_inferred(syntax->conditional.else_branch);
  return syntax->tag == SYNTAX_EXPR_VARIABLE || syntax->tag == SYNTAX_EXPR_APPLY || syntax->tag == SYNTAX_EXPR_FIELD ||
         syntax->tag == SYNTAX_EXPR_CONSTRAINT;
}

typedef struct Parameters {
  int required, labelled; // `labelled` counts the optional ones too
  bool has_required_label;
  bool may_go_on; // the result is a variable
} Parameters;

static Parameters count_parameters(Checker *checker, Type *type) {
  Parameters parameters = {0};
  for (type = expand_head(checker, type); type->tag == TYPE_ARROW; type = expand_head(checker, type->arguments[1])) {
    parameters.required += !type->label.is_optional;
    parameters.labelled += type->label.name != NULL;
    parameters.has_required_label |= type->label.name && !type->label.is_optional;
  }
  parameters.may_go_on = type->tag == TYPE_VARIABLE;
  return parameters;
}

static bool is_free_of_labels(Checker *checker, Type *type) {
  Parameters parameters = count_parameters(checker, type);
  return !parameters.labelled && !parameters.may_go_on;
}

// `let f = function in fun x -> f ?a:None ?b:None x`
static TypedExpr *drop_optionals(Checker *checker, TypedExpr *function, TypedArguments nones, Type *type) {
  const Type *arrow = expand_head(checker, type);
  TypedExpr *call = typed_expr_create(checker, TYPED_EXPR_APPLY, function->location, arrow->arguments[1]), *argument;
  TypedExpr *let = bind_temporary(checker, "function", function, &call->apply.function);
  TypedParameter parameter = {.location = function->location, .type = arrow->arguments[0], .is_exhaustive = true};
  parameter.pattern = temporary_pattern(checker, "argument", parameter.type, function->location, &argument);
  call->apply.arguments = nones;
  VECTOR_PUSH(checker->arena, &call->apply.arguments, (TypedArgument){.value = argument});
  TypedExpr *wrapper = typed_expr_create(checker, TYPED_EXPR_FUNCTION, function->location, type);
  wrapper->function = NEW(checker->arena, TypedFunction);
  wrapper->function->body = call;
  VECTOR_PUSH(checker->arena, &wrapper->function->parameters, parameter);
  let->type = type;
  let->let.body = wrapper;
  return let;
}

TypedExpr *check_argument(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  const Type *wanted = expand_head(checker, expected);
  if (wanted->tag != TYPE_ARROW || wanted->label.name || !is_inferred(syntax))
    return check_expression(checker, syntax, expected);
  Type *wanted_result = wanted->arguments[1];
  TypedExpr *function = infer_expression(checker, syntax);
  TypedArguments nones = {0};
  Type *rest = expand_head(checker, function->type);
  for (; rest->tag == TYPE_ARROW && rest->label.is_optional; rest = expand_head(checker, rest->arguments[1])) {
    TypedArgument none = {rest->label, make_option(checker, NULL, rest->arguments[0], syntax->location)};
    VECTOR_PUSH(checker->arena, &nones, none);
  }
  bool is_plain = rest->tag == TYPE_ARROW && !rest->label.name;
  bool drops =
      nones.count && (is_plain || rest->tag == TYPE_VARIABLE) &&
      ((is_plain && is_free_of_labels(checker, rest->arguments[1])) || is_free_of_labels(checker, wanted_result));
  require_expression_type(checker, syntax->location, drops ? rest : function->type, expected);
  return drops ? drop_optionals(checker, function, nones, rest) : function;
}

// The first unused argument with that label, which is NULL for none; or -1.
static int find_argument(const Call *call, const Name *label) {
  for (int i = call->first_unused; i < call->arguments.count; i++)
    if (!call->is_used[i] && call->arguments.items[i].label.name == label) return i;
  return -1;
}

static void fill(Call *call, const Type *arrow, int argument) {
  Slot slot = {.label = arrow->label, .type = arrow->arguments[0]};
  if (argument < 0) {
    slot.filling = slot.label.is_optional && find_argument(call, NULL) >= 0 ? SLOT_DEFAULTED : SLOT_OMITTED;
  } else {
    slot.value = call->arguments.items[argument].value;
    slot.filling =
        slot.label.is_optional && !call->arguments.items[argument].label.is_optional ? SLOT_WRAPPED : SLOT_GIVEN;
    call->is_used[argument] = true;
    while (call->first_unused < call->arguments.count && call->is_used[call->first_unused]) call->first_unused++;
  }
  VECTOR_PUSH(call->checker->arena, &call->slots, slot);
  call->rest = arrow->arguments[1];
}

// A full application may leave out all its labels.
static bool omits_labels(const Call *call) {
  FOR_EACH(SyntaxArgument, each, call->arguments)
    if (each.label.name) return false;
  Parameters parameters = count_parameters(call->checker, call->function->type);
  return parameters.has_required_label && !parameters.may_go_on && parameters.required == call->arguments.count;
}

static void fill_known_parameters(Call *call) {
  bool is_positional = omits_labels(call);
  while (call->first_unused < call->arguments.count) {
    const Type *arrow = expand_head(call->checker, call->rest);
    if (arrow->tag != TYPE_ARROW || arrow->is_guessed) return;
    fill(call, arrow, find_argument(call, is_positional && !arrow->label.is_optional ? NULL : arrow->label.name));
  }
}

// The type of what is left once the filled slots are applied.
static Type *remaining_type(const Call *call) {
  Type *type = call->rest;
  for (int i = call->slots.count - 1; i >= 0; i--) {
    const Slot *slot = &call->slots.items[i];
    if (slot->filling == SLOT_OMITTED) type = type_arrow(call->checker, slot->label, slot->type, type);
  }
  return type;
}

static _Noreturn void report_extra_argument(const Call *call, SyntaxArgument argument) {
  Checker *checker = call->checker;
  bool takes_more = expand_head(checker, remaining_type(call))->tag == TYPE_ARROW;
  FOR_EACH(Slot, slot, call->slots) takes_more |= slot.filling == SLOT_DEFAULTED && argument.label.name;
  const char *type = type_text(checker, call->function->type);
  if (takes_more)
    report_error(checker->context, argument.value->location,
                 "The function applied to this argument has type %s" NEXT_LINE "This argument cannot be applied %s%s",
                 type, argument.label.name ? "with label " : "without label",
                 argument.label.name ? label_text(checker, argument.label) : "");
  if (call->slots.count)
    report_error(checker->context, call->location,
                 "This function has type %s" NEXT_LINE "It is applied to too many arguments; maybe you forgot a ;",
                 type);
  report_error(checker->context, call->function->location,
               "This expression has type %s" NEXT_LINE "This is not a function; it cannot be applied", type);
}

static void fill_guessed_parameters(Call *call) {
  Checker *checker = call->checker;
  while (call->first_unused < call->arguments.count) {
    SyntaxArgument argument = call->arguments.items[call->first_unused];
    Type *arrow = expand_head(checker, call->rest);
    if (arrow->tag == TYPE_VARIABLE) {
      arrow = annotation_arrow(checker, argument.label, type_variable(checker), type_variable(checker));
      arrow->is_guessed = true;
      require_expression_type(checker, call->location, call->rest, arrow);
    }
    if (arrow->tag != TYPE_ARROW || arrow->label.name != argument.label.name ||
        arrow->label.is_optional != argument.label.is_optional)
      report_extra_argument(call, argument);
    fill(call, arrow, call->first_unused);
  }
}

static TypedExpr *check_slot(Checker *checker, Slot slot, Location location) {
  switch (slot.filling) {
  case SLOT_GIVEN: return check_argument(checker, slot.value, slot.type);
  case SLOT_WRAPPED:
    return make_option(checker, check_argument(checker, slot.value, expand_head(checker, slot.type)->arguments[0]),
                       slot.type, slot.value->location);
  case SLOT_DEFAULTED: return make_option(checker, NULL, slot.type, location);
  case SLOT_OMITTED: break;
  }
  return NULL;
}

// Whether the function is that primitive, declared with its most general type.
static bool is_application_operator(const TypedExpr *function, const char *primitive) {
  const Declaration *declaration = function->tag == TYPED_EXPR_VARIABLE ? function->variable.declaration : NULL;
  if (!declaration || !declaration->value.external || !name_is(declaration->value.external->name, primitive))
    return false;
  return declaration->value.external->arity == 2 &&
         type_argument(type_argument(type_resolve(declaration->value.type), 1), 1)->tag == TYPE_VARIABLE;
}

// `f @@ x` and `x |> f` are `f x`, so that `f` may have labels, and tells what `x` is expected to be.
static void remove_application_operator(Call *call) {
  SyntaxArgument *operands = call->arguments.items;
  if (call->arguments.count != 2 || operands[0].label.name || operands[1].label.name) return;
  bool is_reversed = is_application_operator(call->function, "%revapply") && is_inferred(operands[1].value);
  if (!is_reversed && !is_application_operator(call->function, "%apply")) return;
  call->function = infer_expression(call->checker, operands[is_reversed].value);
  call->arguments = (SyntaxArguments){&operands[!is_reversed], 1, 1};
}

TypedExpr *check_application(Checker *checker, const SyntaxExpr *syntax, Type *expected) {
  Call call = {.checker = checker, .location = syntax->location, .arguments = syntax->apply.arguments};
  call.function = infer_expression(checker, syntax->apply.function);
  remove_application_operator(&call);
  call.is_used = NEW_ARRAY(checker->arena, bool, call.arguments.count);
  call.rest = call.function->type;
  fill_known_parameters(&call);
  fill_guessed_parameters(&call);

  TypedExpr *typed = typed_expr_create(checker, TYPED_EXPR_APPLY, syntax->location, remaining_type(&call));
  typed->apply.function = call.function;
  FOR_EACH(Slot, slot, call.slots) {
    TypedArgument argument = {slot.label, check_slot(checker, slot, syntax->location)};
    VECTOR_PUSH(checker->arena, &typed->apply.arguments, argument);
  }
  require_expression_type(checker, syntax->location, typed->type, expected);
  return typed;
}
