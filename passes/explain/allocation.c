// One walk records a path to each allocation, and follows tokens through join points. The reason for a missed reuse is
// then read off the path: find a block of the right size that was matched on the way, and see what became of it.

#include "passes/explain/allocation.h"

#include <string.h>

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "support/text.h"

// How far the search for a reason looks, back along the path and ahead of the allocation.
enum { STEPS_BACK = 300, TERMS_AHEAD = 2000, MOST_NAMES = 3 };

void allocation_run_passes(Program *program, const char *last, const PassOptions *options) {
  for (int next = pass_position(program->stage->text) + 1; next <= pass_position(last); next++)
    pass_run(next, program, options);
}

static const char *describe_constructor(Arena *arena, const Constructor *constructor) {
  switch (constructor->type->form) {
  case DATA_VARIANT: break;
  case DATA_RECORD: return "the record";
  case DATA_TUPLE: return "the tuple";
  case DATA_CLOSURE: return "the closure";
  }
  return arena_format(arena, "the %s", constructor->name->text);
}

const char *allocation_describe(Arena *arena, const Term *term) {
  if (term_has_op(term, OP_CONSTRUCT)) return describe_constructor(arena, term->op.constructor);
  bool is_runtime = term_has_op(term, OP_PRIMITIVE) || term_has_op(term, OP_EXTERNAL);
  if (!is_runtime || !(op_summary(&term->op).effects & (EFFECT_ALLOCATES | EFFECT_GROWS))) return NULL;
  if (term->op.tag == OP_EXTERNAL) return arena_format(arena, "what %s allocates", term->op.external->symbol->text);
  if (primitive_boxing(term->op.primitive)) return "the boxed integer";
  return term->op.primitive == PRIMITIVE_NEW_EXTENSION ? "the exception" : "the array";
}

// --- The walk

typedef struct Survey {
  Arena *arena;
  const Function *function;
  Table sources;  // by token
  Table arrivals; // by join point: the path to its first jump
  Allocations allocations;
} Survey;

static TokenSources *sources_of(Survey *survey, const Var *token) {
  TokenSources *sources = table_get(&survey->sources, token);
  if (!sources) table_put(survey->arena, &survey->sources, token, sources = NEW(survey->arena, TokenSources));
  return sources;
}

static void add_sources(Survey *survey, TokenSources *into, const TokenSources *more) {
  into->may_be_missing |= more->may_be_missing;
  FOR_EACH(const PathStep *, drop, more->drops) {
    int position = 0;
    while (position < into->drops.count && into->drops.items[position] != drop) position++;
    if (position == into->drops.count) VECTOR_PUSH(survey->arena, &into->drops, drop);
  }
}

static void survey_jump(Survey *survey, const PathStep *step) {
  const Join *join = step->term->join;
  if (!table_get(&survey->arrivals, join)) table_put(survey->arena, &survey->arrivals, join, step);
  FOR_EACH(Atom, argument, step->term->operands) {
    if (atom_kind(argument) != KIND_TOKEN) continue;
    TokenSources *sources = sources_of(survey, join->parameters.items[argument_index]);
    add_sources(survey, sources,
                argument.tag == ATOM_VAR ? sources_of(survey, argument.var) : &(TokenSources){.may_be_missing = true});
  }
}

static void survey_terms(Survey *survey, Term *term, const PathStep *path) {
  for (; term; term = term->next) {
    PathStep step = {term, NULL, path};
    path = arena_copy(survey->arena, &step, sizeof step);
    if (term->tag == TERM_JOIN) {
      survey_terms(survey, term->next, path);
      survey_terms(survey, term->join->body, table_get(&survey->arrivals, term->join));
      return;
    }
    if (term->tag == TERM_JUMP) survey_jump(survey, path);
    if (term_has_op(term, OP_DROP_REUSE)) {
      TokenSources *sources = sources_of(survey, term->results.items[0]);
      VECTOR_PUSH(survey->arena, &sources->drops, path);
    }
    if (allocation_describe(survey->arena, term)) {
      Allocation allocation = {.function = survey->function, .step = path};
      if (term->op.token) allocation.sources = *sources_of(survey, term->op.token);
      VECTOR_PUSH(survey->arena, &survey->allocations, allocation);
    }
    for (int i = 0; i < term_branch_count(term); i++) {
      step.arm = term->tag == TERM_MATCH && i < term->arms.count ? &term->arms.items[i] : NULL;
      survey_terms(survey, *term_branch(term, i), arena_copy(survey->arena, &step, sizeof step));
    }
  }
}

Allocations allocations_of(Arena *arena, const Function *function) {
  Survey survey = {.arena = arena, .function = function};
  survey_terms(&survey, function->body, NULL);
  return survey.allocations;
}

// --- Names

const char *allocation_name_line(Arena *arena, Location location, Location here) {
  if (!location.source) return "a line of the library";
  Position position = source_position(location.source, location.start);
  if (location.source == here.source) return arena_format(arena, "line %d", position.line);
  const char *slash = location.source->is_library ? strrchr(position.path, '/') : NULL;
  return arena_format(arena, "line %d of %s", position.line, slash ? slash + 1 : position.path);
}

// The variable that the step finds to be a block, or NULL.
static const Var *matched_block(const PathStep *step) {
  bool is_block = step->arm && step->arm->constructor && step->arm->constructor->words;
  return is_block ? atom_as_var(step->term->operands.items[0]) : NULL;
}

const char *allocation_name_block(Arena *arena, const Var *block, const PathStep *path, Location here) {
  if (block->name) return arena_format(arena, "`%s`", block->name->text);
  for (int steps = 0; path && steps < STEPS_BACK; path = path->before, steps++)
    if (matched_block(path) == block)
      return arena_format(arena, "%s matched on %s", describe_constructor(arena, path->arm->constructor),
                          allocation_name_line(arena, path->term->location, here));
  return "a value";
}

// --- Reasons

static int operand_position(const Term *term, const Var *var) {
  FOR_EACH(Atom, operand, term->operands)
    if (atom_as_var(operand) == var) return operand_index;
  return -1;
}

typedef struct Lookahead {
  const Var *block;
  int terms_left;
} Lookahead;

// Count operations are not uses that the source has.
static const Term *find_use(Lookahead *search, const Term *term) {
  for (; term && search->terms_left-- > 0;
       term = term->tag == TERM_JUMP && !term->join->is_loop ? term->join->body : term->next) {
    bool is_counting = term_has_op(term, OP_DUP) || term_has_op(term, OP_DROP);
    int position = is_counting ? -1 : operand_position(term, search->block);
    if (position >= 0 && (term->tag != TERM_JUMP || term_consumes(term, position))) return term;
    for (int i = 0; i < term_branch_count(term); i++) {
      const Term *use = find_use(search, *term_branch((Term *)term, i));
      if (use) return use;
    }
  }
  return NULL;
}

typedef struct Fate {
  const char *text; // follows the block's name
  bool is_spent;    // on another allocation, which is no mistake of the user's
} Fate;

static Fate fate_of(Arena *arena, const Allocation *allocation, const Var *block);

static Fate fate_of_part(Arena *arena, const Allocation *allocation, const Var *whole) {
  const char *name = allocation_name_block(arena, whole, allocation->step, allocation->step->term->location);
  return (Fate){arena_format(arena, "is part of %s, which %s", name, fate_of(arena, allocation, whole).text), false};
}

// A block that is never dropped or consumed is not owned.
static Fate fate_of_borrowed(Arena *arena, const Allocation *allocation, const Var *block) {
  if (block->lender) return fate_of_part(arena, allocation, block->lender);
  const PathStep *step = allocation->step;
  for (int steps = 0; step && steps < STEPS_BACK; step = step->before, steps++) {
    if (step->term->tag == TERM_LET && step->term->results.count && step->term->results.items[0] == block)
      return (Fate){step->term->op.tag == OP_GET_GLOBAL ? "is held by a top-level name" : "is held by a mutable place",
                    false};
    const Var *parent = matched_block(step);
    for (int i = 0; parent && i < step->arm->fields.count; i++)
      if (step->arm->fields.items[i] == block) return fate_of_part(arena, allocation, parent);
  }
  return (Fate){
      block->is_borrowed ? "is borrowed from a constant, or from a value that is still used" : "is used later", false};
}

// What a loop borrows from is used on the way out of it, which need not lie below the allocation.
static const Term *find_later_use(const Allocation *allocation, const Var *block) {
  const PathStep *step = allocation->step;
  const Term *use = find_use(&(Lookahead){block, TERMS_AHEAD}, step->term);
  for (int steps = 0; !use && step && steps < STEPS_BACK; step = step->before, steps++) {
    if (step->term->tag != TERM_JUMP) continue;
    FOR_EACH(Var *, parameter, step->term->join->parameters)
      if (parameter->lender == block) return find_use(&(Lookahead){block, TERMS_AHEAD}, step->term->join->body);
  }
  return use;
}

static Fate fate_of(Arena *arena, const Allocation *allocation, const Var *block) {
  Location here = allocation->step->term->location;
  const Term *use = find_later_use(allocation, block);
  if (use)
    return (Fate){arena_format(arena, "is still used on %s", allocation_name_line(arena, use->location, here)), false};
  const Term *reuser = NULL;
  const PathStep *step = allocation->step->before;
  for (int steps = 0; step && steps < STEPS_BACK; step = step->before, steps++) {
    const Term *term = step->term;
    int position = operand_position(term, block);
    if (term_has_op(term, OP_CONSTRUCT) && term->op.token) reuser = term;
    if (position < 0 || term_has_op(term, OP_DUP)) continue;
    if (term_has_op(term, OP_DROP_REUSE) && reuser) return (Fate){"is reused by another allocation", true};
    if (term_has_op(term, OP_DROP_REUSE) || term_has_op(term, OP_DROP))
      return (Fate){"is released too early, outside this loop or handler", false};
    if (term_consumes(term, position))
      return (Fate){arena_format(arena, "is still used on %s", allocation_name_line(arena, term->location, here)),
                    false};
  }
  return fate_of_borrowed(arena, allocation, block);
}

static const char *reason_for_fresh(Arena *arena, const Allocation *allocation) {
  const PathStep *step = allocation->step;
  Location here = step->term->location;
  int words = step->term->op.constructor->words;
  const char *reason = NULL;
  for (int steps = 0; step && steps < STEPS_BACK; step = step->before, steps++) {
    const Var *block = matched_block(step);
    if (!block || step->arm->constructor->entry) continue;
    const char *name = allocation_name_block(arena, block, step, here);
    if (step->arm->constructor->words != words) {
      if (!reason) reason = arena_format(arena, "%s has another size", name);
      continue;
    }
    Fate fate = fate_of(arena, allocation, block);
    reason = arena_format(arena, "%s %s", name, fate.text);
    if (!fate.is_spent) break;
  }
  return reason ? reason : "no block is taken apart before it";
}

const char *allocation_verdict(Arena *arena, const Allocation *allocation) {
  const Term *term = allocation->step->term;
  if (term->op.tag != OP_CONSTRUCT) return "is fresh";
  if (allocation->sources.drops.count == 0)
    return arena_format(arena, "is fresh: %s", reason_for_fresh(arena, allocation));
  Text text = {.arena = arena};
  FOR_EACH(const PathStep *, drop, allocation->sources.drops) {
    const char *name = allocation_name_block(arena, drop->term->operands.items[0].var, drop, term->location);
    if (drop_index < MOST_NAMES && !strstr(text_string(&text), name))
      text_format(&text, "%s %s", drop_index ? " or" : "reuses", name);
  }
  if (allocation->sources.may_be_missing) text_add(&text, " on some paths, and is fresh on the others");
  return text_string(&text);
}
