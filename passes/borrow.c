// Borrow inference: lets a function or a loop look at a value without owning it, and so without counting.
//
//   fun length(xs) = match xs with Cons(_, rest) -> dup rest; drop xs; ...   ==>   fun length(^xs) = ...
//
// Borrowing must cost no reuse, no tail call and no more than bounded space. So a parameter is borrowed only if
//
//   - the function merely inspects it, builds nothing of the size of its blocks, and allocates a bounded amount; or
//   - the caller *retains* the argument anyway. It is shared then, and nothing could be reused or freed early. Such a
//     call goes to a copy of the function that borrows it, named `f.lent`; other callers keep the original. Likewise
//     an application that retains all its operands goes to the closure's lent entry.
//
// A join point's parameter is borrowed when all its arguments come from one retained variable, its lender. Reads of
// mutable places become peeks, which `perceus` dups only if the place may be overwritten while they are needed.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/liveness.h"
#include "passes/loans.h"

enum { MOST_COPIES = 3, LARGEST_COPY = 1500, LARGEST_LENT_ENTRY = 300, MASK_BITS = 64 };

typedef uint64_t Mask; // a bit for each parameter

typedef struct Copy {
  Mask lent;
  Function *function;
} Copy;

// In the `scratch` of a function and of its copies.
typedef struct Family {
  Function *original;
  Mask inspected, taken_apart; // or applied
  int size;
  VECTOR(Copy) copies;
} Family;

typedef struct Borrow {
  Program *program;
  Arena *arena;
  TailCycles cycles;

  int budget;
  Mask lent_arities; // of the closures that have been given lent entries
  bool changed;
  Function *function;
  Loans loans;
} Borrow;

static Family *family_of(const Function *function) { return function->scratch; }
static Mask bit(int position) { return position >= 0 && position < MASK_BITS ? (Mask)1 << position : 0; }

static void peek(Term *term, void *uses_threads) {
  if (term->tag != TERM_LET || term->results.count != 1 || !kind_is_counted(term->results.items[0]->kind)) return;
  if (term->op.tag == OP_GET_GLOBAL && term->op.access == ACCESS_DUP) term->op.access = ACCESS_PEEK;
  if (*(bool *)uses_threads) return; // another thread could overwrite the place at any time
  if (term->op.tag == OP_LOAD && term->op.access == ACCESS_DUP) term->op.access = ACCESS_PEEK;
  if (term_is_primitive(term, PRIMITIVE_ARRAY_GET_WORD)) term->op.primitive = PRIMITIVE_ARRAY_PEEK_WORD;
}

static bool is_on_tail_cycle(const Borrow *borrow, const Term *call) {
  return call->tag == TERM_TAIL && tail_call_is_on_cycle(&borrow->cycles, family_of(borrow->function)->original,
                                                         family_of(call->op.function)->original);
}

// --- Parameters that every caller lends: all start out borrowed, and each is owned once a reason is found

static void own(Borrow *borrow, Var *parameter) {
  if (!parameter || !parameter->is_borrowed) return;
  parameter->is_borrowed = false;
  borrow->changed = true;
}

static void find_reasons_to_own(Term *term, void *state) {
  Borrow *borrow = state;
  bool only_hands_back =
      term->tag == TERM_RETURN || term->tag == TERM_RAISE || (term->tag == TERM_JUMP && !term->join->is_loop);
  FOR_EACH(Atom, operand, term->operands) {
    if (operand.tag != ATOM_VAR || !kind_is_counted(operand.var->kind)) continue;
    Var *source = loans_source_parameter(operand.var);
    if (term_consumes(term, operand_index)) {
      if (source == operand.var || !only_hands_back) own(borrow, source);
    } else if (term_has_op(term, OP_CALL) && is_on_tail_cycle(borrow, term) &&
               !loans_outlasts_call(&borrow->loans, operand)) {
      own(borrow, term->op.function->parameters.items[operand_index]);
    } else if (term->tag == TERM_MATCH) {
      FOR_EACH(Arm, arm, term->arms)
        if (arm.constructor && liveness_builds_like(liveness_at(arm.body), arm.constructor)) own(borrow, source);
    }
  }
}

static void infer_parameters(Borrow *borrow, Components components) {
  Program *program = borrow->program;
  FOR_EACH(Function *, function, program->functions)
    FOR_EACH(Var *, parameter, function->parameters)
      parameter->is_borrowed =
          kind_is_counted(parameter->kind) && !function->is_entry && !(function->summary.effects & EFFECT_GROWS);
  do {
    borrow->changed = false;
    FOR_EACH(Component, component, components)
      FOR_EACH(Function *, function, component.functions) {
        Arena arena = {0};
        borrow->function = function;
        borrow->loans = loans_infer(&arena, function);
        term_walk(function->body, find_reasons_to_own, borrow);
        arena_release(&arena);
      }
  } while (borrow->changed);
}

// --- Parameters that are worth lending

// The position of the parameter that the variable is, or is a part of, as a mask.
static Mask source_bit(const Borrow *borrow, Atom atom) {
  const Var *source = atom.tag == ATOM_VAR && kind_is_counted(atom.var->kind) ? loans_source_parameter(atom.var) : NULL;
  FOR_EACH(Var *, parameter, borrow->function->parameters)
    if (parameter == source) return bit(parameter_index);
  return 0;
}

static bool binds_counted_field(const Term *match) {
  FOR_EACH(Arm, arm, match->arms)
    FOR_EACH(Var *, field, arm.fields)
      if (field && kind_is_counted(field->kind)) return true;
  return false;
}

static void find_inspections(Term *term, void *state) {
  Borrow *borrow = state;
  Family *family = family_of(borrow->function), before = *family;
  FOR_EACH(Atom, operand, term->operands) {
    Mask source = source_bit(borrow, operand);
    const Family *callee = term_has_op(term, OP_CALL) ? family_of(term->op.function) : NULL;
    bool is_applied = operand_index == 0 && term_has_op(term, OP_APPLY);
    if (is_applied || !term_consumes(term, operand_index) || (callee && callee->inspected & bit(operand_index)))
      family->inspected |= source;
    bool is_walked = term->tag == TERM_JUMP && term->join->is_loop && !term_consumes(term, operand_index);
    if (is_walked || is_applied || (term->tag == TERM_MATCH && binds_counted_field(term)) ||
        (callee && callee->taken_apart & bit(operand_index)))
      family->taken_apart |= source;
  }
  borrow->changed |= before.inspected != family->inspected || before.taken_apart != family->taken_apart;
}

// Looks at each function as if all its parameters were borrowed.
static void find_lendable(Borrow *borrow, Component component) {
  do {
    borrow->changed = false;
    FOR_EACH(Function *, function, component.functions) {
      Arena arena = {0};
      bool *was_borrowed = NEW_ARRAY(&arena, bool, function->parameters.count);
      FOR_EACH(Var *, parameter, function->parameters) {
        was_borrowed[parameter_index] = parameter->is_borrowed;
        parameter->is_borrowed = kind_is_counted(parameter->kind);
      }
      borrow->function = function;
      loans_infer(&arena, function);
      FOR_EACH(Var *, parameter, function->parameters) parameter->is_borrowed = was_borrowed[parameter_index];
      term_walk(function->body, find_inspections, borrow);
      arena_release(&arena);
    }
  } while (borrow->changed && component.is_cycle);
}

// --- Copies for callers that retain their arguments

// If the function begins with the test that `hold` makes, of a parameter in `lent`: the side for a shared value.
static Term *shared_side(const Function *function, Mask lent) {
  const Term *test = function->body, *branch = test->next;
  if (!term_is_primitive(test, PRIMITIVE_SEEMS_SHARED) || branch->tag != TERM_MATCH ||
      test->results.items[0]->uses != 1 || atom_as_var(branch->operands.items[0]) != test->results.items[0])
    return NULL;
  FOR_EACH(Var *, parameter, function->parameters)
    if (parameter == atom_as_var(test->operands.items[0]) && lent & bit(parameter_index))
      FOR_EACH(Arm, arm, branch->arms)
        if (arm.value.integer == 1) return arm.body;
  return NULL;
}

static int copy_size(const Family *family, Mask lent) {
  return shared_side(family->original, lent) ? family->size / 2 : family->size;
}

static Function *make_copy(Borrow *borrow, Family *family, Mask lent) {
  Program *program = borrow->program;
  Function model = *family->original;
  if (shared_side(&model, lent)) model.body = shared_side(&model, lent);
  Function *copy = ir_clone_function(program, &model);
  copy->name = intern(program->context, arena_format(program->arena, "%s.lent", copy->name->text));
  FOR_EACH(Var *, parameter, copy->parameters) parameter->is_borrowed |= (lent & bit(parameter_index)) != 0;
  liveness_annotate(borrow->arena, copy->body, TRACK_COUNTED);
  VECTOR_PUSH(borrow->arena, &family->copies, (Copy){lent, copy});
  borrow->budget -= copy_size(family, lent);
  return copy;
}

// The member of the family that borrows the most of what is `retained`, and nothing else.
static Function *choose_copy(Borrow *borrow, Family *family, Mask retained, Mask constants) {
  Copy best = {0, family->original};
  FOR_EACH(Copy, copy, family->copies)
    if (!(copy.lent & ~(retained | constants)) &&
        __builtin_popcountll(copy.lent & retained) > __builtin_popcountll(best.lent & retained))
      best = copy;
  bool would_gain = retained & ~best.lent & family->taken_apart;
  if (would_gain && family->copies.count < MOST_COPIES && copy_size(family, retained) <= LARGEST_COPY &&
      borrow->budget > 0)
    return make_copy(borrow, family, retained);
  return best.function;
}

static bool is_retained(const Borrow *borrow, Atom argument, const Term *call) {
  return call->tag == TERM_TAIL ? loans_outlasts_call(&borrow->loans, argument)
                                : loans_is_retained(&borrow->loans, argument, call);
}

static void add_lent_entries(Borrow *borrow, int parameters) {
  Functions functions = borrow->program->functions; // as they are before any is added
  FOR_EACH(Function *, entry, functions) {
    if (!entry->is_entry || entry->parameters.count != parameters) continue;
    Mask counted = 0;
    FOR_EACH(Var *, parameter, entry->parameters)
      counted |= kind_is_counted(parameter->kind) ? bit(parameter_index) : 0;
    if (!counted) entry->lent = entry;
    if (!counted || family_of(entry)->size > LARGEST_LENT_ENTRY || borrow->budget <= 0) continue;
    entry->lent = make_copy(borrow, family_of(entry), counted);
    entry->lent->is_entry = true;
  }
}

static void lend_operands(Borrow *borrow, Term *apply) {
  int count = apply->operands.count;
  bool saves_a_dup = false;
  FOR_EACH(Atom, operand, apply->operands) {
    if (operand.tag != ATOM_VAR || !kind_is_counted(operand.var->kind)) continue;
    if (!is_retained(borrow, operand, apply)) return;
    saves_a_dup = true;
  }
  if (!saves_a_dup || !bit(count)) return;
  apply->op.lends = true;
  if (!(borrow->lent_arities & bit(count))) add_lent_entries(borrow, count);
  borrow->lent_arities |= bit(count);
}

static void lend_arguments(Term *call, void *state) {
  Borrow *borrow = state;
  if (term_has_op(call, OP_APPLY)) {
    call->op.lends = false;
    lend_operands(borrow, call);
  }
  if (!term_has_op(call, OP_CALL)) return;
  Family *family = family_of(call->op.function);
  if (family->original == borrow->function && family->original->is_kept) return; // it is shown recursing as written
  Mask retained = 0, constants = 0;
  FOR_EACH(Atom, argument, call->operands) {
    const Var *parameter = family->original->parameters.items[argument_index];
    if (parameter->is_borrowed || !(family->inspected & bit(argument_index))) continue;
    if (atom_kind(argument) == KIND_INT)
      constants |= bit(argument_index);
    else if (is_retained(borrow, argument, call))
      retained |= bit(argument_index);
  }
  call->op.function = choose_copy(borrow, family, retained, constants);
}

void borrow_run(Program *program, const PassOptions *options) {
  Arena arena = {0};
  Borrow borrow = {.program = program, .arena = &arena, .budget = LARGEST_COPY};
  bool uses_threads = ir_uses_threads(program);
  ir_summarize(program);
  borrow.cycles = ir_tail_cycles(program, &arena);
  FOR_EACH(Function *, function, program->functions) {
    Family family = {.original = function, .size = ir_size(function->body)};
    function->scratch = arena_copy(&arena, &family, sizeof family);
    borrow.budget += family.size / 2;
    ir_count_local_uses(function);
    term_walk(function->body, peek, &uses_threads);
    liveness_annotate(&arena, function->body, TRACK_COUNTED);
  }
  Components components = ir_call_components(program, &arena);
  infer_parameters(&borrow, components);
  if (options->optimize) {
    FOR_EACH(Component, component, components) find_lendable(&borrow, component);
    FOR_EACH(Function *, function, program->functions) {
      Arena scratch = {0};
      borrow.function = function;
      borrow.loans = loans_infer(&scratch, function);
      term_walk(function->body, lend_arguments, &borrow);
      arena_release(&scratch);
    }
    ir_remove_unreachable(program);
  }
  arena_release(&arena);
}
