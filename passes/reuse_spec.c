// Reuse specialization: when a block is rebuilt in place, store only the fields that changed.
//
//   Node@ru(l, k, r2)   ==>   if ru then (ru.2 <- r2; ru) else Node(l, k, r2)
//
// The pass marks the unchanged fields of the construction, and the code generator writes the two paths.

#include "ir/build.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/matches.h"

typedef struct ReuseSpec {
  Arena *arena;
  Matches matches;
  Table origins; // by token: the arm that matched its block
  Arm mixed;     // stands for the origin of a token that may come from several blocks
} ReuseSpec;

static void add_origin(ReuseSpec *spec, const Var *token, const Arm *origin) {
  const Arm *known = table_get(&spec->origins, token);
  table_put(spec->arena, &spec->origins, token, origin && (!known || known == origin) ? origin : &spec->mixed);
}

// A field is unchanged when it gets the variable that the match read from it, or the constant that this was matched to.
static bool field_is_unchanged(const ReuseSpec *spec, const Var *before, Atom after) {
  if (!before) return false;
  const Matched *matched = matches_of(&spec->matches, before);
  return before == atom_as_var(after) ||
         (matched && !matched->arm->constructor && atom_equal(matched->arm->value, after));
}

static void mark_unchanged(ReuseSpec *spec, Term *construct) {
  const Arm *origin = table_get(&spec->origins, construct->op.token);
  if (!origin || origin->constructor != construct->op.constructor) return;
  FOR_EACH(Var *, field, origin->fields)
    if (field_index < 64 && field_is_unchanged(spec, field, construct->operands.items[field_index]))
      construct->op.unchanged |= (uint64_t)1 << field_index;
}

static Term **visit(Term **place, void *state) {
  ReuseSpec *spec = state;
  Term *term = *place;
  if (term_has_op(term, OP_DROP_REUSE) || term_has_op(term, OP_ADDRESS))
    add_origin(spec, term->results.items[0], matches_block_arm(&spec->matches, term->operands.items[0]));
  if (term_has_op(term, OP_CONSTRUCT) && term->op.token) mark_unchanged(spec, term);
  if (term->tag == TERM_JUMP)
    FOR_EACH(Atom, argument, term->operands)
      if (argument.tag == ATOM_VAR && argument.var->kind == KIND_TOKEN)
        add_origin(spec, term->join->parameters.items[argument_index],
                   term->join->is_loop ? NULL : table_get(&spec->origins, argument.var));
  return place;
}

void reuse_spec_run(Program *program, const PassOptions *options) {
  (void)options;
  Arena arena = {0};
  ReuseSpec spec = {.arena = &arena, .matches = {.arena = &arena}};
  FOR_EACH(Function *, function, program->functions) matches_walk(&spec.matches, &function->body, visit, &spec);
  arena_release(&arena);
}
