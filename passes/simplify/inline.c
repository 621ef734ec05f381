// Inlining: which calls to replace by the callee's body, and how.
//
// Functions that are small or called once are inlined. Larger ones are if the caller knows something that they test,
// or has just matched a block that they could rebuild: a balance function needs its caller's reuse token. A function
// whose only recursion is in tail calls is inlined as a loop.

#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/simplify/simplifier.h"

enum {
  SMALL = 14, // sizes are in terms
  PER_KNOWN_ARGUMENT = 24,
  FOR_A_TOKEN = 40,
  FOR_A_TREE_NODE = 260, // a token of the very type that the callee builds, and larger than a list cell
  LARGEST_CALLER = 2000,
  MOST_UNFOLDINGS = 1,
};

typedef struct Profile {
  const Function *function;
  int size;
  bool loops, recurses; // calls itself in tail position, or elsewhere
  uint64_t tested;      // the parameters that it matches, applies or reads through
  VECTOR(const Constructor *) built;
  Arena *arena;
} Profile;

static void profile_term(Term *term, void *state) {
  Profile *profile = state;
  profile->size++;
  if (term_has_op(term, OP_CALL) && term->op.function == profile->function)
    *(term->tag == TERM_TAIL ? &profile->loops : &profile->recurses) = true;
  if (term_has_op(term, OP_CONSTRUCT) && profile->size < FOR_A_TREE_NODE)
    VECTOR_PUSH(profile->arena, &profile->built, term->op.constructor);
  if (term->tag == TERM_MATCH || term_has_op(term, OP_APPLY) || term_has_op(term, OP_LOAD) ||
      term_has_op(term, OP_STORE))
    FOR_EACH(Var *, parameter, profile->function->parameters)
      if (parameter_index < 64 && parameter == atom_as_var(term->operands.items[0]))
        profile->tested |= (uint64_t)1 << parameter_index;
}

static const Profile *profile_of(Simplifier *simplifier, Function *function) {
  Profile *profile = table_get(&simplifier->profiles, function);
  if (!profile) {
    profile = NEW(simplifier->program_arena, Profile);
    *profile = (Profile){.function = function, .arena = simplifier->program_arena};
    term_walk(function->body, profile_term, profile);
    table_put(simplifier->program_arena, &simplifier->profiles, function, profile);
  }
  return profile;
}

void inline_forget(Simplifier *simplifier, const Function *function) {
  table_put(simplifier->program_arena, &simplifier->profiles, function, NULL);
}

static int allowance_for_reuse(const Simplifier *simplifier, const Profile *profile) {
  int allowance = 0, depth = 0;
  for (const Enclosing *arm = simplifier->enclosing; arm && depth < 8; arm = arm->outer, depth++)
    FOR_EACH(const Constructor *, built, profile->built) {
      if (built->words != arm->constructor->words || profile->loops) continue;
      if (built == arm->constructor && built->fields.count > 2 && built->type->form != DATA_TUPLE)
        return FOR_A_TREE_NODE;
      allowance = FOR_A_TOKEN;
    }
  return allowance;
}

static int allowance(const Simplifier *simplifier, const Profile *profile, const Term *call) {
  int size = SMALL + call->operands.count + allowance_for_reuse(simplifier, profile);
  FOR_EACH(Atom, argument, call->operands) {
    if (argument_index >= 64 || !(profile->tested >> argument_index & 1)) continue;
    // In a loop, only a reference is the same at each turn; inlining may turn it into a variable.
    const Term *construct = defining_op(argument, OP_CONSTRUCT);
    if (construct && constructor_is_mutable(construct->op.constructor))
      size += 2 * PER_KNOWN_ARGUMENT;
    else if (!profile->loops && (construct || argument.tag != ATOM_VAR))
      size += PER_KNOWN_ARGUMENT;
  }
  return size;
}

static bool is_last_call(const Function *callee) { return callee->uses <= 1 && !callee->is_entry; }

// A closure's code may make another such closure, as that of a parser combinator's `many` does. Each inlining of it
// would then show the next.
static bool is_unfolding(const Simplifier *simplifier, const Function *callee) {
  return callee->is_entry && table_get(&simplifier->on_closure_cycle, callee);
}

static int times_unfolded(const Function *caller, const Function *entry) {
  int times = 0;
  FOR_EACH(const Function *, unfolded, caller->unfolded) times += unfolded == entry;
  return times;
}

bool inline_is_wanted(Simplifier *simplifier, const Term *call) {
  Function *caller = simplifier->function, *callee = call->op.function;
  if (simplifier->inlining == INLINING_NONE || callee == caller || callee->inline_hint == INLINE_NEVER) return false;
  if (simplifier->inlining == INLINING_UNROLLS) return callee->is_unrolled_copy;
  if (caller->is_entry && simplifier->inlining != INLINING_ENTRIES) return false;
  const Profile *profile = profile_of(simplifier, callee);
  if (profile->recurses || simplifier->budget < 0) return false;
  // Its effects could no longer be left out with it.
  if (callee->is_discardable &&
      (callee->summary.effects & ~(EFFECT_ALLOCATES | EFFECT_IDENTITY) || callee->summary.writes))
    return false;
  if (is_unfolding(simplifier, callee) && times_unfolded(caller, callee) >= MOST_UNFOLDINGS) return false;
  if (callee->is_entry && profile->size <= 2) return true;
  if (simplifier->size + profile->size > LARGEST_CALLER && profile->size > SMALL / 2) return false;
  if (is_last_call(callee) && simplifier->moving_budget > 0) return true;
  // Around a cycle of several functions, inlining would never end.
  if (table_get(&simplifier->in_mutual_recursion, callee)) return false;
  return callee->inline_hint == INLINE_ALWAYS || profile->size <= allowance(simplifier, profile, call);
}

// --- Splicing

typedef struct Splice {
  Program *program;
  const Function *callee;
  bool counts_calls;
  Join *loop, *after, *handler; // where its self tail calls, its returns and its raises go; NULL if they stay
} Splice;

static void turn_into_jump(Term *term, Join *join) {
  *term = (Term){.tag = TERM_JUMP, .location = term->location, .operands = term->operands, .join = join};
  join->uses++;
}

static void redirect(Term *term, void *state) {
  Splice *splice = state;
  if (term_has_op(term, OP_CALL) && term->op.function == splice->callee) turn_into_jump(term, splice->loop);
  if (term_has_op(term, OP_CALL)) term->op.function->uses += splice->counts_calls;
  if (term->tag == TERM_TAIL && splice->after) ir_untail(splice->program, term);
  if (term->tag == TERM_RETURN && splice->after) turn_into_jump(term, splice->after);
  if (term->tag == TERM_RAISE && splice->handler) turn_into_jump(term, splice->handler);
  if (term->tag == TERM_LET && splice->handler && !term->otherwise && op_may_raise(&term->op))
    build_catch(splice->program, term, NULL);
}

static Join *build_continuation(Builder *out, Vars parameters, Term *body) {
  Join *join = ir_join(out->program, NULL);
  join->uses = 0; // `turn_into_jump` counts them
  join->parameters = parameters;
  join->body = body;
  build_join(out, join);
  return join;
}

Term *inline_call(Simplifier *simplifier, Term *call) {
  Program *program = simplifier->program;
  Function *callee = call->op.function;
  const Profile *profile = profile_of(simplifier, callee);
  ir_count_local_uses(callee);
  Cloner cloner = {program, simplifier->arena, {0}};
  Vars parameters = clone_binders(&cloner, callee->parameters);
  Term *body = clone_term(&cloner, callee->body), *result = NULL;

  Splice splice = {.program = program, .callee = callee, .counts_calls = !is_last_call(callee)};
  Builder out = {program, &result, call->location};
  if (call->tag == TERM_LET) splice.after = build_continuation(&out, call->results, call->next);
  if (call->otherwise) {
    Vars exception = {0};
    VECTOR_PUSH(program->arena, &exception, call->exception);
    splice.handler = build_continuation(&out, exception, call->otherwise);
  }
  if (splice.after && callee->results.count == 1 && !call->results.items[0]->boxing)
    call->results.items[0]->boxing = callee->result_boxing;
  if (profile->loops) {
    splice.loop = build_continuation(&out, parameters, body);
    splice.loop->name = intern(program->context, "loop");
    splice.loop->is_loop = true;
    build_jump(&out, splice.loop, call->operands);
  } else {
    FOR_EACH(Var *, parameter, parameters) build_copy(&out, parameter, call->operands.items[parameter_index]);
    *out.hole = body;
  }
  term_walk(body, redirect, &splice);

  // Even a tiny function costs something: a closure that is applied to itself could be inlined for ever.
  if (splice.counts_calls) simplifier->budget -= profile->size > SMALL / 2 ? profile->size : 1;
  if (!splice.counts_calls) simplifier->moving_budget -= profile->size;
  if (is_unfolding(simplifier, callee)) VECTOR_PUSH(program->arena, &simplifier->function->unfolded, callee);
  simplifier->size += profile->size;
  simplifier->changed = true;
  callee->uses = splice.counts_calls ? callee->uses - 1 : 2;
  return result;
}
