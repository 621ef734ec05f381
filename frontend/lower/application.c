// The arguments are evaluated from right to left, then the function. A closed function or an external that gets all
// its arguments is called directly, and any further ones are applied to its result.

#include "frontend/lower/application.h"

#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/external.h"
#include "frontend/lower/function.h"
#include "frontend/lower/printf.h"

Binding *variable_binding(Lowering *lowering, const TypedExpr *variable) {
  const Declaration *declaration = variable->variable.declaration;
  if (declaration->value.external) return external_binding(lowering, declaration);
  return binding_find(lowering, variable->variable.path);
}

static bool is_builtin(const TypedExpr *expr, const char *name) {
  if (expr->tag != TYPED_EXPR_VARIABLE) return false;
  const ExternalDeclaration *external = expr->variable.declaration->value.external;
  return external && name_is(external->name, name);
}

static int first_omitted(TypedArguments arguments, int start) {
  while (start < arguments.count && arguments.items[start].value) start++;
  return start;
}

static bool is_complete_application(const TypedExpr *expr) {
  return expr->tag == TYPED_EXPR_APPLY && first_omitted(expr->apply.arguments, 0) == expr->apply.arguments.count;
}

bool application_is_builtin(const TypedExpr *expr, const char *name, int arity) {
  return is_complete_application(expr) && expr->apply.arguments.count == arity &&
         is_builtin(expr->apply.function, name);
}

// --- Applying values

// Zero when it is not known.
static int arity_of(const Binding *callee) {
  if (callee && callee->tag == BOUND_FUNCTION) return callee->function->recipe.arity;
  return callee && callee->tag == BOUND_EXTERNAL ? callee->external->value.external->arity : 0;
}

Atom apply_closure(Lowering *lowering, Atom closure, Call call) {
  Atoms operands = ATOMS(lowering->program, closure);
  FOR_EACH(Atom, argument, call.arguments) VECTOR_PUSH(lowering->arena, &operands, argument);
  return code_call(lowering, (Op){.tag = OP_APPLY}, operands, call.result, call.is_tail);
}

static Atom call_exactly(Lowering *lowering, const Binding *callee, Call call) {
  if (callee->tag == BOUND_EXTERNAL) return external_call(lowering, callee->external, call);
  const Recipe *recipe = &callee->function->recipe;
  if (call.result == TYPE_CLASS_UNKNOWN)
    call.result = known_class(lowering, known_result(lowering, recipe->type, recipe->arity));
  Op op = {OP_CALL, .function = function_require(lowering, callee->function)};
  return code_call(lowering, op, call.arguments, call.result, call.is_tail);
}

Atom apply_binding(Lowering *lowering, Binding *callee, Call call) {
  if (!code_is_reachable(lowering)) return atom_int(0);
  int arity = arity_of(callee), count = call.arguments.count;
  if (arity == count) return call_exactly(lowering, callee, call);
  Atom closure;
  if (arity && arity < count) {
    Call first = {atoms_copy(lowering->program, call.arguments.items, arity), TYPE_CLASS_POINTER, .use = call.use};
    closure = call_exactly(lowering, callee, first);
    call.arguments = atoms_copy(lowering->program, call.arguments.items + arity, count - arity);
  } else if (callee && callee->tag == BOUND_EXTERNAL) {
    closure = external_value(lowering, callee->external, call.use);
  } else if (callee && callee->tag == BOUND_FORWARD) {
    closure = data_read(lowering, binding_read(lowering, callee->forward.cell), data_cell(lowering), 0);
  } else {
    closure = binding_read(lowering, callee);
  }
  return apply_closure(lowering, closure, call);
}

Atom apply_stdlib(Lowering *lowering, const char *name, Atom argument) {
  Binding *callee = library_find(lowering, "Stdlib", name);
  if (!callee)
    report_error(lowering->context, lowering->site.builder.location, "The library does not define Stdlib.%s", name);
  return apply_binding(lowering, callee, (Call){.arguments = ATOMS(lowering->program, argument)});
}

// --- Omitted arguments

// An application that is under way. The callee has had the arguments before `applied`, and those before `next` are
// known.
typedef struct Partial {
  Binding *callee;
  const TypedExpr *use;
  TypedArguments arguments;
  Atom *values;
  int applied, next;
  KnownType type; // of the function of the remaining omitted arguments
} Partial;

// A function is not applied to optional arguments alone, and there is no point while it would only wait for more.
static bool application_waits(const Partial *partial, int end) {
  if (end - partial->applied < arity_of(partial->callee)) return true;
  for (int i = partial->applied; i < end; i++)
    if (!partial->arguments.items[i].label.is_optional) return false;
  return true;
}

static Atom apply_known(Lowering *lowering, const Partial *partial, bool is_tail) {
  Atoms arguments = atoms_copy(lowering->program, partial->values + partial->applied, partial->next - partial->applied);
  return apply_binding(lowering, partial->callee, (Call){arguments, .is_tail = is_tail, .use = partial->use});
}

static Atom abstract_omitted(Lowering *lowering, Partial partial);

static void write_omitted(Lowering *lowering, const void *data) {
  Partial partial = *(const Partial *)data;
  Atoms parameters = function_parameters(lowering);
  FOR_EACH(Atom, parameter, parameters) {
    atom_suggest_name(parameter, partial.arguments.items[partial.next].label.name);
    partial.values[partial.next] = parameter;
    partial.next = first_omitted(partial.arguments, partial.next + 1);
  }
  partial.type = known_result(lowering, partial.type, parameters.count);
  bool is_complete = partial.next == partial.arguments.count;
  Atom result = is_complete ? apply_known(lowering, &partial, true) : abstract_omitted(lowering, partial);
  code_return(lowering, ATOMS(lowering->program, result));
}

// The function of the omitted argument at `next`, and of the later ones that come before anything can happen.
static Atom abstract_omitted(Lowering *lowering, Partial partial) {
  if (!application_waits(&partial, partial.next)) {
    partial.callee = binding_keep(lowering, NULL, apply_known(lowering, &partial, false));
    partial.applied = partial.next;
  }
  Recipe recipe = {.location = lowering->site.builder.location, .arity = 1, .type = partial.type};
  for (int i = first_omitted(partial.arguments, partial.next + 1);
       i < partial.arguments.count && application_waits(&partial, i); i = first_omitted(partial.arguments, i + 1))
    recipe.arity++;
  recipe.write_body = write_omitted;
  recipe.data = &partial;
  return binding_read(lowering, function_define(lowering, recipe));
}

// --- Applications of the source

static const TypedExpr *as_variable(const TypedExpr *expr) { return expr->tag == TYPED_EXPR_VARIABLE ? expr : NULL; }

static Binding *lower_callee(Lowering *lowering, const TypedExpr *function) {
  if (as_variable(function)) return variable_binding(lowering, function);
  return binding_keep(lowering, NULL, lower_value(lowering, function));
}

static Atom lower_partial_application(Lowering *lowering, const TypedExpr *expr) {
  TypedArguments arguments = expr->apply.arguments;
  Partial partial = {.use = as_variable(expr->apply.function), .arguments = arguments, .type = known_of_expr(expr)};
  partial.values = NEW_ARRAY(lowering->arena, Atom, arguments.count);
  partial.next = first_omitted(arguments, 0);
  // Optional arguments that wait for the first omitted one are evaluated from left to right, after the others.
  int waiting = application_waits(&partial, partial.next) ? partial.next : 0;
  for (int i = arguments.count - 1; i >= waiting; i--)
    if (arguments.items[i].value) partial.values[i] = lower_value(lowering, arguments.items[i].value);
  for (int i = 0; i < waiting; i++) partial.values[i] = lower_value(lowering, arguments.items[i].value);
  partial.callee = lower_callee(lowering, expr->apply.function);
  return abstract_omitted(lowering, partial);
}

// Evaluates the arguments of `(f a) b`, `b |> f a` or `f a @@ b`, which are all `f a b`, and gives `f`.
static const TypedExpr *lower_arguments(Lowering *lowering, const TypedExpr *expr, Atoms *reversed) {
  while (is_complete_application(expr)) {
    TypedArguments arguments = expr->apply.arguments;
    bool is_piped = application_is_builtin(expr, "%revapply", 2);
    if (is_piped || application_is_builtin(expr, "%apply", 2)) {
      Atom argument = lower_value(lowering, arguments.items[!is_piped].value);
      VECTOR_PUSH(lowering->arena, reversed, argument);
      expr = arguments.items[is_piped].value;
      continue;
    }
    for (int i = arguments.count - 1; i >= 0; i--) {
      Atom argument = lower_value(lowering, arguments.items[i].value);
      VECTOR_PUSH(lowering->arena, reversed, argument);
    }
    expr = expr->apply.function;
  }
  return expr;
}

Atom lower_application(Lowering *lowering, const TypedExpr *expr, const Destination *destination) {
  if (!is_complete_application(expr)) return lower_partial_application(lowering, expr);
  Atoms reversed = {0};
  const TypedExpr *function = lower_arguments(lowering, expr, &reversed);
  Call call = {.result = class_of_expr(lowering, expr), .use = as_variable(function)};
  call.is_tail = destination_leaves_function(lowering, destination) && !destination->enclosure;
  while (reversed.count) VECTOR_PUSH(lowering->arena, &call.arguments, VECTOR_POP(&reversed));
  Binding *callee = lower_callee(lowering, function);
  Atom printed;
  return printf_expand(lowering, callee, call, &printed) ? printed : apply_binding(lowering, callee, call);
}
