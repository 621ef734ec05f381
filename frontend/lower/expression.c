// An expression is lowered either for its value, which is then an atom, or to a destination. A branching expression
// hands its destination to each branch, which is what makes tail calls; when it is wanted for its value, the
// destination is a label. Operands are evaluated from right to left, as `ocamlopt` does.

#include "frontend/lower/expression.h"

#include "frontend/lower/application.h"
#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/construction.h"
#include "frontend/lower/external.h"
#include "frontend/lower/function.h"
#include "frontend/lower/let.h"
#include "frontend/lower/match.h"
#include "frontend/lower/module.h"
#include "frontend/lower/package.h"

bool destination_leaves_function(const Lowering *lowering, const Destination *destination) {
  return destination && !destination->label && !lowering->site.handler;
}

static void deliver(Lowering *lowering, const Destination *destination, Atom value) {
  if (!code_is_reachable(lowering)) return;
  for (const Enclosure *enclosure = destination->enclosure; enclosure; enclosure = enclosure->outer) {
    Atoms fields = atoms_copy(lowering->program, enclosure->fields.items, enclosure->fields.count);
    fields.items[enclosure->missing] = value;
    value = data_construct(lowering, enclosure->constructor, fields);
  }
  if (destination->label)
    label_goto(lowering, destination->label, ATOMS(lowering->program, value));
  else
    code_return(lowering, ATOMS(lowering->program, value));
}

// --- Conditions

static bool is_connective(const TypedExpr *expr) {
  return application_is_builtin(expr, "%sequand", 2) || application_is_builtin(expr, "%sequor", 2);
}

static const TypedExpr *operand(const TypedExpr *application, int index) {
  return application->apply.arguments.items[index].value;
}

// Carries on where the right operand of `&&` or `||` is needed.
static void lower_left_operand(Lowering *lowering, const TypedExpr *connective, Label *yes, Label *no) {
  Label *undecided = label_open(lowering);
  if (application_is_builtin(connective, "%sequand", 2))
    lower_condition(lowering, operand(connective, 0), undecided, no);
  else
    lower_condition(lowering, operand(connective, 0), yes, undecided);
  label_enter(lowering, undecided);
}

void lower_condition(Lowering *lowering, const TypedExpr *expr, Label *yes, Label *no) {
  if (is_connective(expr)) {
    lower_left_operand(lowering, expr, yes, no);
    lower_condition(lowering, operand(expr, 1), yes, no);
  } else if (application_is_builtin(expr, "%boolnot", 1)) {
    lower_condition(lowering, operand(expr, 0), /*yes=*/no, /*no=*/yes);
  } else {
    code_branch(lowering, lower_value(lowering, expr), yes, no);
  }
}

static void lower_connective(Lowering *lowering, const TypedExpr *expr, const Destination *destination) {
  Label *decided = label_open(lowering);
  lower_left_operand(lowering, expr, decided, decided);
  lower_into(lowering, operand(expr, 1), destination);
  label_enter(lowering, decided);
  deliver(lowering, destination, atom_bool(lowering->program, application_is_builtin(expr, "%sequor", 2)));
}

static void lower_if(Lowering *lowering, const TypedExpr *expr, const Destination *destination) {
  Label *yes = label_open(lowering), *no = label_open(lowering);
  lower_condition(lowering, expr->conditional.condition, yes, no);
  label_enter(lowering, yes);
  lower_into(lowering, expr->conditional.then_branch, destination);
  label_enter(lowering, no);
  if (expr->conditional.else_branch)
    lower_into(lowering, expr->conditional.else_branch, destination);
  else
    deliver(lowering, destination, atom_int(0));
}

static void lower_assert(Lowering *lowering, const TypedExpr *expr) {
  Label *holds = label_open(lowering), *fails = label_open(lowering);
  lower_condition(lowering, expr->operand, holds, fails);
  label_enter(lowering, fails);
  code_raise(lowering, located_exception(lowering, "Assert_failure", expr->location));
  label_enter(lowering, holds);
}

// --- Loops

static void lower_while(Lowering *lowering, const TypedExpr *expr) {
  Label *done = label_open(lowering);
  done->needs_join = true;
  Join *loop = code_loop(lowering, (Atoms){0});
  Label *body = label_open(lowering);
  lower_condition(lowering, expr->while_loop.condition, body, done);
  label_enter(lowering, body);
  lower_effect(lowering, expr->while_loop.body);
  build_jump(code_builder(lowering), loop, (Atoms){0});
  label_enter(lowering, done);
}

// The index is compared before it is stepped, so a loop up to max_int ends.
static void lower_for(Lowering *lowering, const TypedExpr *expr) {
  bool is_downward = expr->for_loop.is_downward;
  Atom first = lower_value(lowering, expr->for_loop.first);
  Atom last = lower_value(lowering, expr->for_loop.last);
  Label *done = label_open(lowering);
  done->needs_join = true;
  code_require(lowering, is_downward ? EMIT(lowering, GE, first, last) : EMIT(lowering, LE, first, last), done);
  Join *loop = code_loop(lowering, ATOMS(lowering->program, first));
  Atom index = atom_narrow(atom_var(loop->parameters.items[0]), TYPE_CLASS_IMMEDIATE);
  const Ident *ident = expr->for_loop.index;
  if (ident) binding_define(lowering, ident, binding_keep(lowering, ident->name, index));
  lower_effect(lowering, expr->for_loop.body);
  code_require(lowering, is_downward ? EMIT(lowering, GT, index, last) : EMIT(lowering, LT, index, last), done);
  Atom next = EMIT(lowering, ADD, index, atom_int(is_downward ? -1 : 1));
  build_jump(code_builder(lowering), loop, ATOMS(lowering->program, next));
  label_enter(lowering, done);
}

// --- Fields and lazy values

static Atom lower_field(Lowering *lowering, const TypedExpr *expr) {
  const DataField *field = expr->field.field;
  Atom record = lower_value(lowering, expr->field.record);
  if (data_is_unboxed(field->record->shape)) return record;
  int position = data_first_field(field->record) + field->index;
  Atom stored = data_read(lowering, record, data_record(lowering, field->record), position);
  return code_word(lowering, atom_narrow(stored, class_of_expr(lowering, expr)));
}

static void lower_set_field(Lowering *lowering, const TypedExpr *expr) {
  const DataField *field = expr->field.field;
  Atom value = lower_value(lowering, expr->field.value);
  Atom record = lower_value(lowering, expr->field.record);
  int position = data_first_field(field->record) + field->index;
  data_write(lowering, record, data_record(lowering, field->record), position, value);
}

static void write_suspension(Lowering *lowering, const void *expr) { lower_into(lowering, expr, &(Destination){0}); }

// What needs no evaluation is forced from the start, as `Lazy.is_val` can tell.
static Atom lower_lazy(Lowering *lowering, const TypedExpr *body) {
  bool is_value = body->tag == TYPED_EXPR_CONSTANT || body->tag == TYPED_EXPR_FUNCTION ||
                  body->tag == TYPED_EXPR_VARIABLE ||
                  (body->tag == TYPED_EXPR_CONSTRUCT && body->construct.arguments.count == 0);
  if (is_value) return apply_stdlib(lowering, "lazy_of_value", lower_value(lowering, body));
  return apply_stdlib(lowering, "lazy_make", function_unary(lowering, write_suspension, body));
}

// --- Any expression

static Atom lower_variable(Lowering *lowering, const TypedExpr *expr) {
  Binding *binding = variable_binding(lowering, expr);
  if (binding && binding->tag == BOUND_EXTERNAL) return external_value(lowering, binding->external, expr);
  Atom value = binding_read(lowering, binding);
  return binding && binding->tag == BOUND_GLOBAL ? atom_narrow(value, class_of_expr(lowering, expr)) : value;
}

static Atom lower(Lowering *lowering, const TypedExpr *expr, const Destination *destination);

// Gives the value, unless it sent it to the destination and so ended the path. One that branches has a destination.
static Atom lower_form(Lowering *lowering, const TypedExpr *expr, const Destination *destination) {
  switch (expr->tag) {
  case TYPED_EXPR_VARIABLE: return lower_variable(lowering, expr);
  case TYPED_EXPR_CONSTANT: return data_literal(lowering, expr->constant);
  case TYPED_EXPR_FUNCTION: return binding_read(lowering, function_define(lowering, function_recipe(expr, NULL)));
  case TYPED_EXPR_LET:
    lower_let(lowering, &expr->let.bindings, false);
    return lower(lowering, expr->let.body, destination);
  case TYPED_EXPR_LET_ITEM:
    lower_local_item(lowering, expr->let_item.item);
    return lower(lowering, expr->let_item.body, destination);
  case TYPED_EXPR_SEQUENCE:
    for (int i = 0; i < expr->elements.count - 1; i++) lower_effect(lowering, expr->elements.items[i]);
    return lower(lowering, VECTOR_LAST(expr->elements), destination);
  case TYPED_EXPR_APPLY:
    if (!is_connective(expr)) return lower_application(lowering, expr, destination);
    lower_connective(lowering, expr, destination);
    break;
  case TYPED_EXPR_TUPLE:
  case TYPED_EXPR_CONSTRUCT:
  case TYPED_EXPR_VARIANT:
  case TYPED_EXPR_RECORD: return lower_construction(lowering, expr, destination);
  case TYPED_EXPR_LIST: return lower_list(lowering, expr);
  case TYPED_EXPR_ARRAY: return lower_array(lowering, expr);
  case TYPED_EXPR_FIELD: return lower_field(lowering, expr);
  case TYPED_EXPR_LAZY: return lower_lazy(lowering, expr->operand);
  case TYPED_EXPR_PACK:
    return package_make(lowering, lower_anonymous_module(lowering, expr->pack.module), expr->pack.type);
  case TYPED_EXPR_MATCH:
  case TYPED_EXPR_TRY: match_expression(lowering, expr, destination); break;
  case TYPED_EXPR_IF: lower_if(lowering, expr, destination); break;
  case TYPED_EXPR_SET_FIELD: lower_set_field(lowering, expr); break;
  case TYPED_EXPR_WHILE: lower_while(lowering, expr); break;
  case TYPED_EXPR_FOR: lower_for(lowering, expr); break;
  case TYPED_EXPR_ASSERT: lower_assert(lowering, expr); break;
  case TYPED_EXPR_UNREACHABLE: label_goto(lowering, NULL, (Atoms){0}); break;
  }
  return atom_int(0);
}

static bool is_branching(const TypedExpr *expr) {
  return expr->tag == TYPED_EXPR_IF || expr->tag == TYPED_EXPR_MATCH || expr->tag == TYPED_EXPR_TRY ||
         is_connective(expr);
}

static Atom lower(Lowering *lowering, const TypedExpr *expr, const Destination *destination) {
  if (!code_is_reachable(lowering)) return atom_int(0);
  Location outer = lowering->site.builder.location;
  lowering->site.builder.location = expr->location;
  Atom value;
  if (!destination && is_branching(expr)) {
    Label *done = label_open_for(lowering, class_of_expr(lowering, expr));
    lower_form(lowering, expr, &(Destination){.label = done});
    value = label_enter(lowering, done).items[0];
  } else {
    value = lower_form(lowering, expr, destination);
    if (destination) deliver(lowering, destination, value);
  }
  lowering->site.builder.location = outer;
  return value;
}

Atom lower_value(Lowering *lowering, const TypedExpr *expr) { return lower(lowering, expr, NULL); }

void lower_into(Lowering *lowering, const TypedExpr *expr, const Destination *destination) {
  lower(lowering, expr, destination);
}

void lower_effect(Lowering *lowering, const TypedExpr *expr) {
  Label *done = label_open(lowering);
  lower(lowering, expr, &(Destination){.label = done});
  label_enter(lowering, done);
}

Atoms lower_right_to_left(Lowering *lowering, TypedExprs exprs) {
  Atoms values = {NEW_ARRAY(lowering->arena, Atom, exprs.count), exprs.count, exprs.count};
  for (int i = exprs.count - 1; i >= 0; i--) values.items[i] = lower_value(lowering, exprs.items[i]);
  return values;
}
