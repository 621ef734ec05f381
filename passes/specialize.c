// Specialization: copies a function for the closures, and the kinds of numbers, that a caller passes to it.
//
//   fun fold(f, acc, xs) = ... f(acc, x) ... fold(f, ...)        fun fold.for(f, acc, xs) = match f with add.closure ->
//   fold(add.closure(n), 0, xs)                            ==>      ... f(acc, x) ... fold.for(f, ...)
//
// The copy only starts by saying what its parameter is. The simplifier then makes the application a direct call and
// inlines it, and `unbox` passes the captured variables in place of the closure. Those may be closures in their turn,
// so the three take turns for a few rounds.

#include <string.h>

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/matches.h"
#include "passes/simplify/simplify.h"

enum { MOST_ROUNDS = 4, LARGEST_COPY = 800, BASE_BUDGET = 6000, MASK_BITS = 64 };

// What a copy assumes of one parameter; all zero for nothing.
typedef struct Assumption {
  const Constructor *closure;
  Kind kind;
  Boxing boxing;
} Assumption;

typedef struct Copy {
  const Assumption *assumptions;
  Function *function;
} Copy;

// By function, for those that were there when the round began.
typedef struct Interest {
  uint64_t applied, compared; // the parameters that it, or a callee, applies or gives to a generic primitive
  Function *pristine;         // as it was before its own calls were redirected
  int size;
  VECTOR(Copy) copies;
} Interest;

typedef struct Specializer {
  Program *program;
  Arena *arena;
  Table interests;
  Table closures; // by variable: the constructor that built it
  Matches matches;
  Function *function;
  int budget;
  bool changed;
} Specializer;

static uint64_t bit(int position) { return position < MASK_BITS ? (uint64_t)1 << position : 0; }

// --- Which parameters matter

static bool is_generic_on(const Term *term, int operand) {
  if (term_is_primitive(term, PRIMITIVE_ARRAY_SET)) return operand == 2;
  return term_has_op(term, OP_PRIMITIVE) && term->op.primitive >= PRIMITIVE_POLY_EQ &&
         term->op.primitive <= PRIMITIVE_POLY_DIFFER;
}

static void find_interest(Term *term, void *state) {
  Specializer *specializer = state;
  Interest *own = table_get(&specializer->interests, specializer->function), before = *own;
  const Interest *callee = term_has_op(term, OP_CALL) ? table_get(&specializer->interests, term->op.function) : NULL;
  FOR_EACH(Atom, operand, term->operands) {
    bool applies = callee ? callee->applied & bit(operand_index) : operand_index == 0 && term_has_op(term, OP_APPLY);
    bool compares = callee ? callee->compared & bit(operand_index) : is_generic_on(term, operand_index);
    if (!applies && !compares) continue;
    FOR_EACH(Var *, parameter, specializer->function->parameters) {
      if (parameter != atom_as_var(operand)) continue;
      if (applies) own->applied |= bit(parameter_index);
      if (compares && parameter->kind == KIND_VALUE && !parameter->boxing) own->compared |= bit(parameter_index);
    }
  }
  specializer->changed |= own->applied != before.applied || own->compared != before.compared;
}

static void find_interests(Specializer *specializer) {
  Components components = ir_call_components(specializer->program, specializer->arena);
  FOR_EACH(Component, component, components) {
    FOR_EACH(Function *, function, component.functions) {
      Interest interest = {.pristine = function, .size = ir_size(function->body)};
      table_put(specializer->arena, &specializer->interests, function,
                arena_copy(specializer->arena, &interest, sizeof interest));
    }
    do {
      specializer->changed = false;
      FOR_EACH(Function *, function, component.functions) {
        specializer->function = function;
        if (!function->is_entry && function->inline_hint != INLINE_NEVER)
          term_walk(function->body, find_interest, specializer);
      }
    } while (specializer->changed && component.is_cycle);
  }
  specializer->changed = false;
}

// --- Copies

static const Constructor *known_closure(const Specializer *specializer, Atom atom) {
  const Arm *arm = matches_block_arm(&specializer->matches, atom);
  const Constructor *constructor = atom.tag == ATOM_STATIC ? atom.data->constructor
                                   : arm                   ? arm->constructor
                                   : atom.tag == ATOM_VAR  ? table_get(&specializer->closures, atom.var)
                                                           : NULL;
  return constructor && constructor->entry ? constructor : NULL;
}

static Function *make_copy(Specializer *specializer, Interest *interest, const Assumption *assumptions) {
  Program *program = specializer->program;
  Function *copy = ir_clone_function(program, interest->pristine);
  if (!strstr(copy->name->text, ".for"))
    copy->name = intern(program->context, arena_format(program->arena, "%s.for", copy->name->text));
  Term *body = copy->body;
  Builder out = {program, &copy->body, copy->location};
  FOR_EACH(Var *, parameter, copy->parameters) {
    Assumption assumption = assumptions[parameter_index];
    if (assumption.closure) build_unpack(&out, atom_var(parameter), assumption.closure);
    if (assumption.kind) parameter->kind = assumption.kind;
    if (assumption.boxing) parameter->boxing = assumption.boxing;
  }
  *out.hole = body;
  VECTOR_PUSH(specializer->arena, &interest->copies, (Copy){assumptions, copy});
  specializer->budget -= interest->size;
  return copy;
}

static void specialize_call(Specializer *specializer, Term *call) {
  Interest *interest = table_get(&specializer->interests, call->op.function);
  if (!interest || !(interest->applied | interest->compared) || interest->size > LARGEST_COPY) return;
  Assumption *assumptions = NEW_ARRAY(specializer->arena, Assumption, call->operands.count);
  bool assumes_anything = false;
  FOR_EACH(Atom, argument, call->operands) {
    Assumption *assumption = &assumptions[argument_index];
    if (interest->applied & bit(argument_index)) assumption->closure = known_closure(specializer, argument);
    if (interest->compared & bit(argument_index)) {
      assumption->kind = atom_kind(argument) == KIND_INT ? KIND_INT : KIND_VALUE;
      assumption->boxing = atom_boxing(argument);
    }
    assumes_anything |= assumption->closure || assumption->kind || assumption->boxing;
  }
  if (!assumes_anything) return;
  Function *chosen = NULL;
  FOR_EACH(Copy, copy, interest->copies)
    if (memcmp(copy.assumptions, assumptions, call->operands.count * sizeof(Assumption)) == 0) chosen = copy.function;
  if (!chosen && specializer->budget > 0) chosen = make_copy(specializer, interest, assumptions);
  if (!chosen) return;
  call->op.function = chosen;
  specializer->changed = true;
}

static Term **visit(Term **place, void *state) {
  Specializer *specializer = state;
  Term *term = *place;
  if (term_has_op(term, OP_CONSTRUCT))
    table_put(specializer->arena, &specializer->closures, term->results.items[0], term->op.constructor);
  if (term_has_op(term, OP_CALL)) specialize_call(specializer, term);
  return place;
}

// Redirects calls in every function, the new copies too, and tells whether there was any.
static bool specialize_round(Program *program, int *budget) {
  Arena arena = {0};
  Specializer specializer = {.program = program, .arena = &arena, .matches = {.arena = &arena}, .budget = *budget};
  find_interests(&specializer);
  for (int i = 0, count = program->functions.count; i < count; i++) {
    Interest *interest = table_get(&specializer.interests, program->functions.items[i]);
    if (!(interest->applied | interest->compared) || interest->size > LARGEST_COPY) continue;
    interest->pristine = ir_clone_function(program, interest->pristine);
    program->functions.count--;
  }
  // An entry too: that of a recursive closure passes the closure on, and would else lead back to the original each
  // round.
  FOR_EACH(Function *, function, program->functions)
    matches_walk(&specializer.matches, &function->body, visit, &specializer);
  *budget = specializer.budget;
  arena_release(&arena);
  return specializer.changed;
}

void specialize_run(Program *program, const PassOptions *options) {
  int budget = BASE_BUDGET;
  FOR_EACH(Function *, function, program->functions) budget += ir_size(function->body) / 2;
  for (int round = 0; round < MOST_ROUNDS && specialize_round(program, &budget); round++) {
    simplify_program(program, simplify_inlining(options));
    if (pass_is_enabled(pass_position("unbox"), options))
      unbox_run(program, options);
    else
      simplify_program(program, simplify_inlining(options));
  }
}
