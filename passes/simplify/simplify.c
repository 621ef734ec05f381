// The simplifier's outer loops, and the passes that are nothing more than a run of it.
//
// A round over a function goes forwards, with what is known (terms.c, joins.c, fold.c, inline.c), then backwards, with
// what is used (sweep.c), and then turns the references that no longer escape into variables (cells.c).

#include "passes/simplify/simplify.h"

#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/simplify/simplifier.h"

enum { MOST_ROUNDS = 12, INLINING_BUDGET = 1500, LEAST_MOVING_BUDGET = 50000, MOVES_PER_TERM = 4 };

static void simplify_function(Simplifier *simplifier, Function *function) {
  simplifier->function = function;
  simplifier->budget = INLINING_BUDGET;
  ir_count_local_uses(function);
  for (int round = 0; round < MOST_ROUNDS; round++) {
    Arena arena = {0};
    simplifier->arena = &arena;
    simplifier->size = ir_size(function->body);
    simplifier->changed = false;
    simplifier->region = ++simplifier->regions;
    FOR_EACH(Var *, parameter, function->parameters) simplify_declare(simplifier, parameter);
    simplify_term(simplifier, &function->body);
    simplifier->changed |= sweep_function(&arena, function);
    simplifier->changed |= cells_to_variables(simplifier->program, &arena, function);
    arena_release(&arena);
    if (!simplifier->changed) break;
  }
  inline_forget(simplifier, function);
}

static void survey_global(Term *term, void *function) {
  if (term_has_op(term, OP_GET_GLOBAL)) {
    GlobalFact *fact = term->op.global->scratch;
    fact->has_several_readers |= fact->reader && fact->reader != function;
    fact->reader = function;
  } else if (term_has_op(term, OP_SET_GLOBAL) && term->operands.items[0].tag != ATOM_VAR) {
    GlobalFact *fact = term->op.global->scratch;
    fact->is_known = true;
    fact->value = term->operands.items[0];
  }
}

static void survey_globals(Program *program, Arena *arena) {
  FOR_EACH(Global *, global, program->globals) global->scratch = NEW(arena, GlobalFact);
  FOR_EACH(Function *, function, program->functions) term_walk(function->body, survey_global, function);
}

// Removing a value that nobody reads can leave others unread, so `main` is gone over until nothing more goes.
static void remove_unused_globals(Simplifier *simplifier) {
  Program *program = simplifier->program;
  for (int before = -1, round = 0; before != program->globals.count + program->functions.count && round < MOST_ROUNDS;
       round++) {
    before = program->globals.count + program->functions.count;
    survey_globals(program, simplifier->program_arena);
    simplify_function(simplifier, program->main);
    ir_remove_unreachable(program);
  }
}

static bool is_affected(const Function *function, Inlining inlining) {
  return inlining == INLINING_ENTRIES ? function->is_entry
                                      : inlining != INLINING_UNROLLS || function->summary.effects & EFFECT_LOOPS;
}

void simplify_program(Program *program, Inlining inlining) {
  Arena arena = {0};
  Simplifier simplifier = {.program = program, .program_arena = &arena, .inlining = inlining};
  ir_remove_unreachable(program);
  ir_summarize(program);
  survey_globals(program, &arena);
  simplifier.moving_budget = LEAST_MOVING_BUDGET;
  FOR_EACH(Function *, function, program->functions)
    simplifier.moving_budget += MOVES_PER_TERM * ir_size(function->body);
  Components components = ir_call_components(program, &arena), mentions = ir_mention_components(program, &arena);
  FOR_EACH(Component, component, mentions)
    FOR_EACH(Function *, function, component.functions)
      if (component.functions.count > 1) table_put(&arena, &simplifier.on_closure_cycle, function, function);
  FOR_EACH(Component, component, components)
    FOR_EACH(Function *, function, component.functions)
      if (component.functions.count > 1) table_put(&arena, &simplifier.in_mutual_recursion, function, function);
  FOR_EACH(Component, component, components)
    FOR_EACH(Function *, function, component.functions)
      if (is_affected(function, inlining)) simplify_function(&simplifier, function);
  ir_remove_unreachable(program);
  simplifier.inlining = INLINING_NONE;
  remove_unused_globals(&simplifier);
  arena_release(&arena);
}

Inlining simplify_inlining(const PassOptions *options) {
  return pass_is_enabled(pass_position("inline"), options) ? INLINING_CALLS : INLINING_NONE;
}

void simplify_run(Program *program, const PassOptions *options) {
  (void)options;
  simplify_program(program, INLINING_NONE);
}

// The first run leaves closures unused, whose functions the second finds to be called once.
void inline_run(Program *program, const PassOptions *options) {
  (void)options;
  simplify_program(program, INLINING_CALLS);
  simplify_program(program, INLINING_CALLS);
}

void inline_entries_run(Program *program, const PassOptions *options) {
  if (simplify_inlining(options) != INLINING_NONE) simplify_program(program, INLINING_ENTRIES);
}
