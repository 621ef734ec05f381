// Loading every field at its match would keep a wide record's fields in registers, or spilled, for as long as any of
// them is needed. The block itself holds them just as well, for as long as its *keeper* is not consumed: the owned or
// borrowed variable that it was reached from through immutable fields.
//
// The walk follows each path with the set of keepers that are gone. A join point's body comes after all its jumps, and
// starts with the union of their sets. Jumps back to a loop add nothing: what a loop consumes from outside itself it
// must have dup'ed.

#include "codegen/slot.h"

#include "ir/walk.h"

typedef VECTOR(Slot *) Slots;

typedef struct Planner {
  Arena *arena;
  Slots gone;    // in the order in which they went
  Slot immortal; // the keeper of constants and globals
} Planner;

typedef struct JoinPlan {
  int gone_before;
  Slots gone;
  Table is_listed;
} JoinPlan;

// --- Sizes of tokens

static Slot *size_set(Slot *slot) {
  while (slot->same_size && slot->same_size->same_size) slot = slot->same_size = slot->same_size->same_size;
  return slot->same_size ? slot->same_size : slot;
}

int token_words(const Var *token) { return size_set(slot_of(token))->words; }

static void flow(Atom from, const Var *to) {
  if (from.tag != ATOM_VAR || to->kind != KIND_TOKEN) return;
  Slot *source = size_set(slot_of(from.var)), *target = size_set(slot_of(to));
  if (source == target) return;
  if (!target->words) target->words = source->words;
  source->same_size = target;
}

// --- Keepers

static void add_slot(Var *var, void *state) {
  Slot *slot = var->scratch = NEW(((Planner *)state)->arena, Slot);
  slot->is_block = var->kind == KIND_POINTER;
  slot->keeper = var->lender ? slot_of(var->lender)->keeper : slot;
}

static void note_use(Var *var, void *state) {
  (void)state;
  Slot *slot = slot_of(var);
  if (!slot->keeper || slot->keeper->is_gone) slot->outlives_block = true;
}

static void lose(Planner *planner, Slot *keeper) {
  if (keeper->is_gone) return;
  keeper->is_gone = true;
  VECTOR_PUSH(planner->arena, &planner->gone, keeper);
}

static void note_consumed(Planner *planner, const Term *term) {
  FOR_EACH(Atom, operand, term->operands) {
    if (operand.tag != ATOM_VAR || !term_consumes(term, operand_index)) continue;
    Slot *slot = slot_of(operand.var);
    if (slot->keeper == slot && kind_is_counted(operand.var->kind)) lose(planner, slot);
  }
}

// --- The walk

static void plan(Planner *planner, Term *term);

static void plan_branch(Planner *planner, Term *term) {
  int gone_before = planner->gone.count;
  plan(planner, term);
  while (planner->gone.count > gone_before) VECTOR_POP(&planner->gone)->is_gone = false;
}

static void plan_let(Planner *planner, const Term *term) {
  if (term->results.count != 1) return;
  const Var *result = term->results.items[0];
  // What is only peeked at in a mutable place may be overwritten at any time after its last use.
  if (term_result_is_borrowed(term)) slot_of(result)->keeper = term->operands.count ? NULL : &planner->immortal;
  if (term->op.tag == OP_COPY) flow(term->operands.items[0], result);
  if (term->op.tag == OP_DROP_REUSE || term->op.tag == OP_ADDRESS) slot_of(result)->words = term->op.constructor->words;
}

static void plan_match(Planner *planner, const Term *term) {
  Atom matched = term->operands.items[0];
  Slot *keeper = matched.tag == ATOM_VAR ? slot_of(matched.var)->keeper : &planner->immortal;
  FOR_EACH(Arm, arm, term->arms) {
    FOR_EACH(const Var *, field, arm.fields)
      if (field) slot_of(field)->keeper = keeper;
    plan_branch(planner, arm.body);
  }
}

static void plan_jump(Planner *planner, const Term *term) {
  JoinPlan *join = term->join->scratch;
  FOR_EACH(Atom, argument, term->operands) flow(argument, term->join->parameters.items[argument_index]);
  for (int i = join->gone_before; i < planner->gone.count; i++) {
    Slot *keeper = planner->gone.items[i];
    if (table_get(&join->is_listed, keeper)) continue;
    table_put(planner->arena, &join->is_listed, keeper, keeper);
    VECTOR_PUSH(planner->arena, &join->gone, keeper);
  }
}

static void plan_join(Planner *planner, const Term *term) {
  JoinPlan *join = term->join->scratch = NEW(planner->arena, JoinPlan);
  join->gone_before = planner->gone.count;
  plan_branch(planner, term->next);
  FOR_EACH(Slot *, keeper, join->gone) lose(planner, keeper);
}

static void plan(Planner *planner, Term *term) {
  while (term) {
    term_each_use(term, note_use, planner);
    term_each_binder(term, add_slot, planner);
    note_consumed(planner, term);
    if (term->tag == TERM_LET) plan_let(planner, term);
    if (term->tag == TERM_MATCH) plan_match(planner, term);
    if (term->tag == TERM_JUMP) plan_jump(planner, term);
    if (term->tag == TERM_JOIN) plan_join(planner, term);
    if (term->otherwise) plan_branch(planner, term->otherwise);
    term = term->tag == TERM_JOIN ? term->join->body : term->next;
  }
}

void slots_plan(Arena *arena, Function *function) {
  Planner *planner = NEW(arena, Planner);
  planner->arena = arena;
  FOR_EACH(Var *, parameter, function->parameters) add_slot(parameter, planner);
  plan(planner, function->body);
}
