// A match tells integers from blocks by their low bits, then chooses among the integers by their value and among the
// blocks by their layout number. A test is left out where only one answer is possible.

#include "codegen/body.h"

#include <stddef.h>

#include "ir/build.h"

typedef struct Case {
  Value key;
  Label label;
} Case;

// The cases for integers, or those for blocks.
typedef struct Side {
  VECTOR(Case) cases;
  Label otherwise; // NULL if one of the cases is sure to match
} Side;

static int ways_out(const Side *side) { return side->cases.count + (side->otherwise != NULL); }

static void emit_choice(Generator *generator, const Side *side, Value value, bool by_layout) {
  LLVMBuilderRef builder = generator->builder;
  Label last = side->otherwise ? side->otherwise : VECTOR_LAST(side->cases).label;
  if (ways_out(side) == 1) {
    LLVMBuildBr(builder, last);
    return;
  }
  Value key = by_layout ? emit_header_part(generator, value, offsetof(PcBlock, layout), 16) : value;
  if (ways_out(side) == 2) {
    Case first = side->cases.items[0];
    emit_branch(generator, LLVMBuildICmp(builder, LLVMIntEQ, key, first.key, ""), ODDS_UNKNOWN, first.label, last);
    return;
  }
  Label otherwise = side->otherwise ? side->otherwise : new_label(generator, "impossible");
  Value dispatch = LLVMBuildSwitch(builder, key, otherwise, (unsigned)side->cases.count);
  FOR_EACH(Case, each, side->cases) LLVMAddCase(dispatch, each.key, each.label);
  if (side->otherwise) return;
  begin_label(generator, otherwise);
  LLVMBuildUnreachable(builder);
}

static void emit_tests(Generator *generator, const Side *integers, const Side *blocks, Value value) {
  if (!ways_out(integers) || !ways_out(blocks)) {
    emit_choice(generator, ways_out(blocks) ? blocks : integers, value, ways_out(blocks));
    return;
  }
  Label is_integer = new_label(generator, "integer"), is_block = new_label(generator, "block");
  Value low_bits = LLVMBuildAnd(generator->builder, value, constant_word(generator, 3), "");
  emit_branch(generator, emit_is_nonzero(generator, low_bits), ODDS_UNKNOWN, is_integer, is_block);
  begin_label(generator, is_integer);
  emit_choice(generator, integers, value, false);
  begin_label(generator, is_block);
  emit_choice(generator, blocks, value, true);
}

// Emits the tests, and gives the label of each arm followed by that of `otherwise`.
static Label *emit_dispatch(Generator *generator, const Term *match, Value value, bool is_known_block) {
  Label *labels = NEW_ARRAY(generator->arena, Label, match->arms.count + 1);
  Side integers = {0}, blocks = {0};
  const DataType *type = NULL;
  FOR_EACH(Arm, arm, match->arms) {
    Label label = labels[arm_index] = new_label(generator, arm.constructor ? arm.constructor->name->text : "case");
    if (arm.constructor) type = arm.constructor->type;
    int64_t key = arm.constructor ? layout_number(generator->layouts, arm.constructor) : PC_INT(arm.value.integer);
    VECTOR_PUSH(generator->arena, &(arm.constructor ? &blocks : &integers)->cases,
                (Case){constant_word(generator, key), label});
  }
  Label otherwise = labels[match->arms.count] = match->otherwise ? new_label(generator, "otherwise") : NULL;
  if (!type) {
    integers.otherwise = otherwise;
  } else {
    bool has_all_blocks = blocks.cases.count == type->blocks.count;
    // A type that declares no constants, such as a tuple's, may still be matched against what could be an integer.
    bool has_all_integers = type->constants.count ? integers.cases.count == type->constants.count
                                                  : !has_all_blocks && !integers.cases.count;
    if (!has_all_blocks) blocks.otherwise = otherwise;
    if (!has_all_integers) integers.otherwise = otherwise;
    if (is_known_block) integers = (Side){0};
  }
  emit_tests(generator, &integers, &blocks, value);
  return labels;
}

static void bind_fields(Body *body, const Arm *arm, Value block) {
  FOR_EACH(const Var *, var, arm->fields) {
    if (!var) continue;
    Slot *slot = slot_of(var);
    const Field *field = &arm->constructor->fields.items[var_index];
    if (slot->outlives_block) {
      body_bind(body, var, emit_get_field(body->generator, block, field));
    } else {
      slot->block = block;
      slot->field = field;
    }
  }
}

void emit_match(Body *body, const Term *match) {
  Atom matched = match->operands.items[0];
  Slot *slot = matched.tag == ATOM_VAR ? slot_of(matched.var) : &(Slot){.is_block = atom_kind(matched) == KIND_POINTER};
  Value value = body_atom(body, matched);
  bool was_block = slot->is_block, is_sure = match->arms.count + (match->otherwise != NULL) == 1;
  Label *labels = is_sure ? NULL : emit_dispatch(body->generator, match, value, was_block);
  FOR_EACH(Arm, arm, match->arms) {
    if (labels) body_enter(body, labels[arm_index]);
    slot->is_block = arm.constructor != NULL;
    bind_fields(body, &arm, value);
    emit_term(body, arm.body);
  }
  slot->is_block = was_block;
  if (!match->otherwise) return;
  if (labels) body_enter(body, labels[match->arms.count]);
  emit_term(body, match->otherwise);
}
