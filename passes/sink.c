// Sinks an allocation into the branches that use it, so that the other branches do not pay for it.
//
//   let t = Node(l, k, r) in                    if balanced then (let t = Node(l, k, r) in t)
//   if balanced then t else rotate(l, k, r)     else rotate(l, k, r)
//
// There the block would also have kept `l` and `r` shared. No path gets two copies, so identity is kept.

#include "ir/build.h"
#include "ir/walk.h"
#include "passes/each_pass.h"

enum { MOST_USERS = 48, MOST_COPIES = 8, MOST_STEPS = 200 };

// In a term's `scratch`: the terms are numbered so that those inside it, and those after it, lie in this range.
typedef struct Range {
  int first, end;
} Range;

// In the `scratch` of a variable that may sink.
typedef VECTOR(Term *) Users;

typedef struct Sinker {
  Program *program;
  Arena *arena;
  int numbered;
  const Term *let; // the one at hand
  int steps;
} Sinker;

static const Range *range_of(const Term *term) { return term->scratch; }

static bool may_sink(const Term *term) {
  return term_has_op(term, OP_CONSTRUCT) || (term_has_op(term, OP_PRIMITIVE) && primitive_boxing(term->op.primitive));
}

static void add_user(Sinker *sinker, Term *term) {
  FOR_EACH(Atom, operand, term->operands)
    if (operand.tag == ATOM_VAR && operand.var->scratch)
      VECTOR_PUSH(sinker->arena, (Users *)operand.var->scratch, term);
}

static void number_terms(Sinker *sinker, Term *term) {
  Range *range = term->scratch = NEW(sinker->arena, Range);
  range->first = sinker->numbered++;
  term_forget_binders(term);
  if (may_sink(term)) term->results.items[0]->scratch = NEW(sinker->arena, Users);
  add_user(sinker, term);
  for (int i = 0; i < term_branch_count(term); i++) number_terms(sinker, *term_branch(term, i));
  if (term->next) number_terms(sinker, term->next);
  range->end = sinker->numbered;
}

static const Users *users(const Sinker *sinker) { return sinker->let->results.items[0]->scratch; }

// A `let` that has sunk is in no range any more; its copies are.
static bool lies_in(const Term *user, const Term *term) {
  return range_of(user) && range_of(user)->first >= range_of(term)->first &&
         range_of(user)->first < range_of(term)->end;
}

static bool is_used_in(const Sinker *sinker, const Term *term) {
  FOR_EACH(const Term *, user, *users(sinker))
    if (lies_in(user, term)) return true;
  return false;
}

static bool is_user(const Sinker *sinker, const Term *term) {
  FOR_EACH(const Term *, user, *users(sinker))
    if (user == term) return true;
  return false;
}

// The place of the next match that the allocation can reach, or NULL if it is needed before any.
static Term **next_match(Sinker *sinker, Term **place) {
  while (++sinker->steps < MOST_STEPS && !is_user(sinker, *place)) {
    Term *term = *place;
    if (term->tag == TERM_MATCH) return place;
    if (!term->next) return NULL;
    Term **side = term_branch_count(term) ? term_branch(term, 0) : NULL;
    if (!side || !is_used_in(sinker, *side))
      place = &term->next;
    else if (term->tag == TERM_JOIN && !term->join->is_loop && !is_used_in(sinker, term->next))
      place = side;
    else
      return NULL;
  }
  return NULL;
}

typedef VECTOR(Term **) Places;

// Finds the places for the copies, none deeper than is useful, and tells whether some path is spared.
static bool plan(Sinker *sinker, Term **place, Places *places) {
  if (!is_used_in(sinker, *place)) return true;
  Term **match = next_match(sinker, place);
  int before = places->count;
  bool spares = false;
  for (int i = 0; match && i < term_branch_count(*match); i++) spares |= plan(sinker, term_branch(*match, i), places);
  if (spares && places->count <= MOST_COPIES) return true;
  places->count = before;
  VECTOR_PUSH(sinker->arena, places, place);
  return false;
}

static void place_copy(Sinker *sinker, Term **place) {
  Program *program = sinker->program;
  const Term *let = sinker->let;
  Term *rest = *place;
  Var *original = let->results.items[0], *var = ir_var_like(program, original);
  FOR_EACH(Term *, user, *users(sinker))
    for (int i = 0; lies_in(user, rest) && i < user->operands.count; i++)
      if (atom_as_var(user->operands.items[i]) == original) user->operands.items[i].var = var;
  Term *copy = build_let(&(Builder){program, place, let->location}, let->op,
                         atoms_copy(program, let->operands.items, let->operands.count));
  VECTOR_PUSH(program->arena, &copy->results, var);
  copy->next = rest;
  copy->scratch = rest->scratch;
  add_user(sinker, copy);
}

// Later allocations go first, since they hold the earlier ones.
static void sink_in(Sinker *sinker, Term **place) {
  Term *term = *place;
  for (int i = 0; i < term_branch_count(term); i++) sink_in(sinker, term_branch(term, i));
  if (term->next) sink_in(sinker, &term->next);
  if (!may_sink(term)) return;
  sinker->let = term;
  sinker->steps = 0;
  Places places = {0};
  if (users(sinker)->count > MOST_USERS || !plan(sinker, &term->next, &places)) return;
  FOR_EACH(Term **, each, places) place_copy(sinker, each);
  term->scratch = NULL;
  *place = term->next;
}

void sink_run(Program *program, const PassOptions *options) {
  (void)options;
  FOR_EACH(Function *, function, program->functions) {
    Arena arena = {0};
    Sinker sinker = {.program = program, .arena = &arena};
    FOR_EACH(Var *, parameter, function->parameters) parameter->scratch = NULL;
    number_terms(&sinker, function->body);
    sink_in(&sinker, &function->body);
    arena_release(&arena);
  }
}
