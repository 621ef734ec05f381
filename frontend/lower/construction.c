// The fields of a block are evaluated from the last to the first. Under [@tail_mod_cons] the one that holds the call
// comes last, and each of its branches builds the block for itself, which leaves `let r = f xs in Cons(y, r)` for the
// pass of that name:
//
//   y :: (if c then f xs else [])    ==>    if c then y :: f xs else y :: []

#include "frontend/lower/construction.h"

#include "frontend/lower/application.h"
#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/data.h"
#include "frontend/syntax/tree.h"
#include "frontend/typing/row.h"

// The expressions for the last fields of the block. Those of a record are NULL where it keeps the field.
static TypedExprs operands_of(const TypedExpr *expr) {
  if (expr->tag == TYPED_EXPR_TUPLE) return expr->elements;
  if (expr->tag == TYPED_EXPR_CONSTRUCT) return expr->construct.arguments;
  if (expr->tag == TYPED_EXPR_VARIANT)
    return (TypedExprs){.items = (TypedExpr **)&expr->variant.argument, .count = expr->variant.argument != NULL};
  if (expr->tag == TYPED_EXPR_RECORD)
    return (TypedExprs){.items = expr->record.fields, .count = expr->record.definition->count};
  return (TypedExprs){0};
}

const TypedExpr *construction_content(const TypedExpr *expr) {
  if (expr->tag == TYPED_EXPR_RECORD && data_is_unboxed(expr->record.definition->shape)) return expr->record.fields[0];
  if (expr->tag != TYPED_EXPR_CONSTRUCT) return NULL;
  const DataConstructor *constructor = expr->construct.constructor;
  bool is_transparent = constructor->inline_record || (!constructor->extension && data_is_unboxed(constructor->shape));
  return is_transparent ? expr->construct.arguments.items[0] : NULL;
}

const Constructor *construction_block(Lowering *lowering, const TypedExpr *expr) {
  if (operands_of(expr).count == 0) return NULL;
  if (expr->tag == TYPED_EXPR_CONSTRUCT) return data_constructor(lowering, expr->construct.constructor);
  if (expr->tag == TYPED_EXPR_RECORD) return data_record(lowering, expr->record.definition);
  return ir_tuple(lowering->program, expr->tag == TYPED_EXPR_TUPLE ? expr->elements.count : 2);
}

// --- Tail modulo cons

typedef enum CallClaim { CLAIM_NONE, CLAIM_IMPLICIT, CLAIM_EXPLICIT } CallClaim;

static CallClaim stronger(CallClaim left, CallClaim right) { return left > right ? left : right; }

static CallClaim claim_of_call(Lowering *lowering, const TypedExpr *call) {
  const TypedExpr *callee = call->apply.function;
  const Binding *binding = callee->tag == TYPED_EXPR_VARIABLE ? variable_binding(lowering, callee) : NULL;
  if (!binding || !binding->is_tail_mod_cons) return CLAIM_NONE;
  const SyntaxAttribute *attribute = syntax_find_attribute(callee->attributes, "tailcall");
  if (!attribute) return CLAIM_IMPLICIT;
  const SyntaxExpr *payload = syntax_attribute_expression(attribute);
  bool is_refused = payload && payload->tag == SYNTAX_EXPR_CONSTRUCT && name_is(payload->construct.path->name, "false");
  return is_refused ? CLAIM_NONE : CLAIM_EXPLICIT;
}

// Whether the expression ends in a call of a [@tail_mod_cons] function, possibly under constructors.
static CallClaim claim_of(Lowering *lowering, const TypedExpr *expr) {
  if (!expr) return CLAIM_NONE;
  if (expr->tag == TYPED_EXPR_APPLY) return claim_of_call(lowering, expr);
  if (expr->tag == TYPED_EXPR_LET) return claim_of(lowering, expr->let.body);
  if (expr->tag == TYPED_EXPR_LET_ITEM) return claim_of(lowering, expr->let_item.body);
  if (expr->tag == TYPED_EXPR_SEQUENCE) return claim_of(lowering, VECTOR_LAST(expr->elements));
  if (expr->tag == TYPED_EXPR_IF)
    return stronger(claim_of(lowering, expr->conditional.then_branch),
                    claim_of(lowering, expr->conditional.else_branch));
  CallClaim claim = CLAIM_NONE;
  if (expr->tag == TYPED_EXPR_MATCH || expr->tag == TYPED_EXPR_TRY)
    FOR_EACH(TypedCase, each, expr->match.cases.cases) claim = stronger(claim, claim_of(lowering, each.body));
  TypedExprs operands = operands_of(expr);
  FOR_EACH(const TypedExpr *, operand, operands) claim = stronger(claim, claim_of(lowering, operand));
  return claim;
}

// The operand to evaluate last, or -1.
static int operand_with_call(Lowering *lowering, TypedExprs operands, const Destination *destination) {
  if (!lowering->site.function->wants_tail_mod_cons || !destination_leaves_function(lowering, destination)) return -1;
  int chosen = -1;
  CallClaim best = CLAIM_NONE;
  FOR_EACH(const TypedExpr *, operand, operands) {
    CallClaim claim = claim_of(lowering, operand);
    if (claim > best) chosen = operand_index;
    best = stronger(best, claim);
  }
  return chosen;
}

// --- Blocks

// What a polymorphic variant or an extension's value starts with, and all that a constant constructor is.
static Atom lower_tag(Lowering *lowering, const TypedExpr *expr) {
  if (expr->tag == TYPED_EXPR_VARIANT) return atom_int(variant_tag_hash(expr->variant.tag));
  const DataConstructor *constructor = expr->construct.constructor;
  if (constructor->extension) return binding_read(lowering, binding_find(lowering, constructor->extension));
  return atom_constant(data_constructor(lowering, constructor));
}

// `tagged` is the expression that has the tag, if there is one: `expr`, or the constructor around an inline record.
static Atom lower_block(Lowering *lowering, const TypedExpr *expr, const TypedExpr *tagged,
                        const Destination *destination) {
  const Constructor *constructor = construction_block(lowering, expr);
  TypedExprs operands = operands_of(expr);
  int count = constructor->fields.count, first = count - operands.count;
  Atoms fields = {NEW_ARRAY(lowering->arena, Atom, count), count, count};

  // The base is taken apart first, so that it is dead while the new fields are computed.
  bool has_base = expr->tag == TYPED_EXPR_RECORD && expr->record.base;
  Atom base = has_base ? lower_value(lowering, expr->record.base) : atom_int(0);
  Arm *arm = has_base ? build_unpack(code_builder(lowering), base, constructor) : NULL;
  if (first) fields.items[0] = arm ? atom_var(ir_arm_field(lowering->program, arm, 0)) : lower_tag(lowering, tagged);

  int last = operand_with_call(lowering, operands, destination);
  for (int i = count - 1; i >= first; i--) {
    const TypedExpr *operand = operands.items[i - first];
    if (i - first == last) continue;
    if (operand)
      fields.items[i] = lower_value(lowering, operand);
    else if (constructor->fields.items[i].is_mutable)
      fields.items[i] = data_read(lowering, base, constructor, i);
    else
      fields.items[i] = atom_var(ir_arm_field(lowering->program, arm, i));
  }
  if (last < 0) return data_construct(lowering, constructor, fields);
  Enclosure enclosure = {constructor, fields, first + last, destination->enclosure};
  lower_into(lowering, operands.items[last], &(Destination){.enclosure = &enclosure});
  return atom_int(0);
}

Atom lower_construction(Lowering *lowering, const TypedExpr *expr, const Destination *destination) {
  const TypedExpr *content = construction_content(expr);
  if (!content)
    return operands_of(expr).count ? lower_block(lowering, expr, expr, destination) : lower_tag(lowering, expr);
  if (expr->tag == TYPED_EXPR_CONSTRUCT && expr->construct.constructor->extension && content->tag == TYPED_EXPR_RECORD)
    return lower_block(lowering, content, expr, destination);
  if (expr->tag == TYPED_EXPR_RECORD && expr->record.base) lower_effect(lowering, expr->record.base);
  if (!destination) return lower_value(lowering, content);
  lower_into(lowering, content, destination);
  return atom_int(0);
}

// Each cell is made as soon as its element is known, so a long list has few values alive at once.
Atom lower_list(Lowering *lowering, const TypedExpr *expr) {
  Atom list = data_nil(lowering);
  for (int i = expr->elements.count - 1; i >= 0; i--)
    list = data_cons(lowering, lower_value(lowering, expr->elements.items[i]), list);
  return list;
}

// --- Arrays

enum { LONGEST_UNROLLED_RUN = 32 };

// The constant elements that are still to be stored: the one at `first`, and those after it.
typedef struct ConstantRun {
  Atom array;
  TypeClass element;
  int first;
  Atoms reversed;
} ConstantRun;

// A long run is kept as a constant chain of pairs, which a loop stores.
static void store_by_loop(Lowering *lowering, const ConstantRun *run) {
  Program *program = lowering->program;
  const Constructor *pair = ir_tuple(program, 2);
  Atom chain = data_empty_array(lowering);
  FOR_EACH(Atom, value, run->reversed) chain = ir_static_block(program, pair, ATOMS(program, value, chain));
  Label *done = label_open(lowering);
  done->needs_join = true;
  Join *loop = code_loop(lowering, ATOMS(program, atom_int(run->first), chain));
  Atom index = atom_var(loop->parameters.items[0]);
  code_require(lowering, EMIT(lowering, LT, index, atom_int(run->first + run->reversed.count)), done);
  Arm *link = build_unpack(code_builder(lowering), atom_var(loop->parameters.items[1]), pair);
  data_array_set(lowering, run->element, run->array, index, atom_var(ir_arm_field(program, link, 0)));
  Atoms next = ATOMS(program, EMIT(lowering, ADD, index, atom_int(1)), atom_var(ir_arm_field(program, link, 1)));
  build_jump(code_builder(lowering), loop, next);
  label_enter(lowering, done);
}

static void store_run(Lowering *lowering, ConstantRun *run) {
  int count = run->reversed.count;
  if (count > LONGEST_UNROLLED_RUN)
    store_by_loop(lowering, run);
  else
    FOR_EACH(Atom, value, run->reversed)
      data_array_set(lowering, run->element, run->array, atom_int(run->first + count - 1 - value_index), value);
  run->reversed.count = 0;
}

// The array is made as soon as its last element is known, since that tells whether it holds floats.
Atom lower_array(Lowering *lowering, const TypedExpr *expr) {
  int count = expr->elements.count;
  if (count == 0) return data_empty_array(lowering);
  TypeClass element = known_element_class(lowering, known_of_expr(expr));
  Atom last = lower_value(lowering, VECTOR_LAST(expr->elements));
  bool is_filled = last.tag != ATOM_VAR || element == TYPE_CLASS_UNKNOWN || element == TYPE_CLASS_FLOAT;
  Atom array = EMIT(lowering, ARRAY_MAKE, atom_int(count), is_filled ? last : atom_int(0));
  if (!is_filled) data_array_set(lowering, element, array, atom_int(count - 1), last);
  ConstantRun run = {.array = array, .element = element};
  for (int i = count - 2; i >= 0; i--) {
    Atom value = lower_value(lowering, expr->elements.items[i]);
    if (value.tag == ATOM_VAR) {
      data_array_set(lowering, element, array, atom_int(i), value);
      store_run(lowering, &run);
    } else {
      VECTOR_PUSH(lowering->arena, &run.reversed, value);
      run.first = i;
    }
  }
  store_run(lowering, &run);
  return array;
}
