// The simplifier's backward walk: counts uses, and removes the operations, fields, parameters of join points and tests
// that nothing needs. A call whose results are returned as they are becomes a tail call.

#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/simplify/simplifier.h"

typedef struct Sweep {
  Arena *arena;
  bool changed;
} Sweep;

// In a join point's `scratch`.
typedef struct Target {
  bool *is_kept; // by parameter; NULL while the body is being swept
  VECTOR(Term *) back_edges;
} Target;

static void forget_uses(Var *var, void *state) {
  (void)state;
  var->uses = 0;
}

static void add_use(Var *var, void *state) {
  (void)state;
  var->uses++;
}

static Term *sweep_term(Sweep *sweep, Term *term);

static bool returns_results(const Term *let) {
  const Term *next = let->next;
  if (next->tag != TERM_RETURN || next->operands.count != let->results.count) return false;
  FOR_EACH(Var *, result, let->results)
    if (result != atom_as_var(next->operands.items[result_index])) return false;
  return true;
}

// Whether the only use of the result is to test it against 0, at once.
static bool is_only_tested_for_zero(const Term *let) {
  const Term *next = let->next;
  const Var *result = let->results.items[0];
  if (result->uses != 1 || !next->operands.count || atom_as_var(next->operands.items[0]) != result) return false;
  if (next->tag == TERM_MATCH)
    return next->otherwise && next->arms.count == 1 && atom_equal(next->arms.items[0].value, atom_int(0));
  return (term_is_primitive(next, PRIMITIVE_EQ) || term_is_primitive(next, PRIMITIVE_NE)) &&
         atom_equal(next->operands.items[1], atom_int(0));
}

static Term *sweep_let(Sweep *sweep, Term *let) {
  let->next = sweep_term(sweep, let->next);
  int uses = 0;
  FOR_EACH(Var *, result, let->results) uses += result->uses;
  if (!uses && op_is_removable(&let->op)) {
    sweep->changed |= let->otherwise || let->op.tag == OP_CONSTRUCT;
    return let->next;
  }
  if (term_is_primitive(let, PRIMITIVE_POLY_COMPARE) && is_only_tested_for_zero(let)) {
    let->op.primitive = PRIMITIVE_POLY_DIFFER;
    sweep->changed = true;
  }
  if (let->otherwise) let->otherwise = sweep_term(sweep, let->otherwise);
  if (let->otherwise && let->otherwise->tag == TERM_RAISE &&
      atom_as_var(let->otherwise->operands.items[0]) == let->exception)
    let->otherwise = NULL;
  if ((let->op.tag == OP_CALL || let->op.tag == OP_APPLY) && !let->otherwise && returns_results(let))
    *let = (Term){.tag = TERM_TAIL, .location = let->location, .operands = let->operands, .op = let->op};
  term_each_use(let, add_use, NULL);
  return let;
}

static Term *sweep_match(Sweep *sweep, Term *match) {
  int kept = 0, fields_used = 0;
  FOR_EACH(Arm, arm, match->arms) {
    arm.body = sweep_term(sweep, arm.body);
    if (arm.body->tag == TERM_UNREACHABLE) continue;
    FOR_EACH(Var *, field, arm.fields) {
      if (field && field->uses)
        fields_used++;
      else
        arm.fields.items[field_index] = NULL;
    }
    match->arms.items[kept++] = arm;
  }
  match->arms.count = kept;
  if (match->otherwise) match->otherwise = sweep_term(sweep, match->otherwise);
  if (match->otherwise && match->otherwise->tag == TERM_UNREACHABLE) match->otherwise = NULL;
  if (!term_branch_count(match)) {
    *match = (Term){.tag = TERM_UNREACHABLE, .location = match->location};
    return match;
  }
  if (term_branch_count(match) == 1 && !fields_used) return *term_branch(match, 0);
  term_each_use(match, add_use, NULL);
  return match;
}

static void keep_arguments(Term *jump, const bool *is_kept) {
  int kept = 0;
  FOR_EACH(Atom, argument, jump->operands)
    if (is_kept[argument_index]) jump->operands.items[kept++] = argument;
  jump->operands.count = kept;
}

// A back edge that only hands a parameter on to itself is no reason to keep it.
static void sweep_jump(Sweep *sweep, Term *jump) {
  Target *target = jump->join->scratch;
  jump->join->uses++;
  if (target->is_kept)
    keep_arguments(jump, target->is_kept);
  else
    VECTOR_PUSH(sweep->arena, &target->back_edges, jump);
  FOR_EACH(Atom, argument, jump->operands)
    if (argument.tag == ATOM_VAR && (target->is_kept || argument.var != jump->join->parameters.items[argument_index]))
      argument.var->uses++;
}

static Term *sweep_join(Sweep *sweep, Term *term) {
  Join *join = term->join;
  Target *target = join->scratch = NEW(sweep->arena, Target);
  join->uses = 0;
  join->body = sweep_term(sweep, join->body);
  sweep->changed |= join->is_loop && !target->back_edges.count;
  join->is_loop = target->back_edges.count;

  target->is_kept = NEW_ARRAY(sweep->arena, bool, join->parameters.count);
  int kept = 0;
  FOR_EACH(Var *, parameter, join->parameters) {
    target->is_kept[parameter_index] = parameter->uses;
    sweep->changed |= join->is_loop && !parameter->uses;
    if (parameter->uses) join->parameters.items[kept++] = parameter;
  }
  join->parameters.count = kept;
  FOR_EACH(Term *, jump, target->back_edges) keep_arguments(jump, target->is_kept);

  term->next = sweep_term(sweep, term->next);
  if (join->uses > target->back_edges.count) return term;
  sweep->changed = true;
  return term->next;
}

static Term *sweep_term(Sweep *sweep, Term *term) {
  term_each_binder(term, forget_uses, NULL);
  if (term->tag == TERM_LET) return sweep_let(sweep, term);
  if (term->tag == TERM_MATCH) return sweep_match(sweep, term);
  if (term->tag == TERM_JOIN) return sweep_join(sweep, term);
  if (term->tag == TERM_JUMP)
    sweep_jump(sweep, term);
  else
    term_each_use(term, add_use, NULL);
  return term;
}

bool sweep_function(Arena *arena, Function *function) {
  Sweep sweep = {.arena = arena};
  FOR_EACH(Var *, parameter, function->parameters) parameter->uses = 0;
  function->body = sweep_term(&sweep, function->body);
  return sweep.changed;
}
