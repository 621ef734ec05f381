// Perceus: inserts a dup as late, and a drop as early, as can be, so that a value is freed at its last use.
//
//   match xs with                      match xs with
//   | Nil -> Nil                 ==>   | Nil -> drop f; Nil
//   | Cons(x, rest) ->                 | Cons(x, rest) -> dup x; dup rest; drop xs;
//       Cons(f(x), map(f, rest))           dup f; Cons(f(x), map(f, rest))
//
// The paper's owned set Γ is the variables whose status is owned, and its borrowed set Δ is the other live ones. The
// invariant between terms is that every owned variable is live. A borrowed variable has a lender that keeps it alive:
// a field has the matched block, and the result of a peek has the block that was read. It is dup'ed only when it is
// consumed, or when its loan ends while it is still needed, because the lender dies or the place is overwritten. So a
// failed guard, or a pattern that is only looked at, costs no count operation.
//
// A dead block *lingers* over plain tests, up to the next call, allocation or store, if that saves dups on some path.
// Nothing can tell: no memory is needed in between.
//
// Which variables are owned thus follows from which are live, and so all jumps to a join point agree. Overwriting is
// the exception, and is settled ahead of the join point.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/liveness.h"

typedef struct Status {
  bool is_owned;
  bool is_immediate; // on this path, so its count operations are left out
  bool is_field;
  Var *lender;    // NULL when borrowed for the whole call
  const Op *peek; // the read that lent it
  const Arm *arm; // the enclosing arm that matched it as a block
} Status;

typedef struct Change {
  Var *var;
  Status before;
} Change;

typedef struct Perceus {
  Program *program;
  Arena *arena;
  bool may_linger;
  VarSet lingering;     // owned, though dead
  VECTOR(Change) trail; // to undo a branch's changes
} Perceus;

// What ends loans: the death of a lender, or code that writes.
typedef struct Threat {
  const Var *dying;
  bool is_dropped;
  Summary writer;
} Threat;

static const Status *status(const Var *var) { return var->scratch; }

static void bind(Perceus *perceus, Var *var, Status initial) {
  initial.is_owned &= kind_is_counted(var->kind);
  var->scratch = arena_copy(perceus->arena, &initial, sizeof initial);
}

static Status *change(Perceus *perceus, Var *var) {
  VECTOR_PUSH(perceus->arena, &perceus->trail, (Change){var, *status(var)});
  return var->scratch;
}

static void undo_to(Perceus *perceus, int mark) {
  while (perceus->trail.count > mark) {
    Change last = VECTOR_POP(&perceus->trail);
    *(Status *)last.var->scratch = last.before;
  }
}

static Var *counted_var(Atom atom) { return atom.tag == ATOM_VAR && kind_is_counted(atom.var->kind) ? atom.var : NULL; }

// A NULL builder keeps the books without writing anything.
static void emit(Builder *out, OpTag op, Var *var) {
  if (out && !status(var)->is_immediate) build_let(out, (Op){.tag = op}, ATOMS(out->program, atom_var(var)));
}

// --- Loans

static bool loan_ends(const Var *var, const Threat *threat) {
  const Status *loan = status(var);
  return (threat->dying && loan->lender == threat->dying) ||
         (loan->peek && summary_may_overwrite(threat->writer, loan->peek));
}

// The variable to dup so that `var` outlives the threat: the highest needed one below the loan that ends. A field of
// a dropped block is taken even if only its own fields are needed, so that each block of a nested pattern gets a flat
// drop of its own, which can become a token (the thesis's figure 5.14).
static Var *heir_for(Var *var, VarSet needed, const Threat *threat) {
  Var *heir = NULL;
  for (; var && !status(var)->is_owned; var = status(var)->lender) {
    bool ends = loan_ends(var, threat);
    if (set_has(needed, var) || (ends && threat->is_dropped && status(var)->is_field)) heir = var;
    if (ends) return heir;
  }
  return NULL;
}

static void take(Perceus *perceus, Builder *out, Var *var, Vars *taken) {
  emit(out, OP_DUP, var);
  change(perceus, var)->is_owned = true;
  VECTOR_PUSH(perceus->arena, taken, var);
}

static Vars secure(Perceus *perceus, Builder *out, VarSet needed, Threat threat) {
  Vars taken = {0};
  FOR_EACH(Var *, var, needed) {
    Var *heir = heir_for(var, needed, &threat);
    if (heir) take(perceus, out, heir, &taken);
  }
  return taken;
}

static void give_up(Perceus *perceus, Var *var) {
  Status *gone = change(perceus, var);
  *gone = (Status){.is_immediate = gone->is_immediate};
}

// Drops `var` if it is owned and not live in what comes `after`.
static void release(Perceus *perceus, Builder *out, Var *var, const Liveness *after) {
  if (!status(var)->is_owned || set_has(after->live, var)) return;
  Vars taken = secure(perceus, out, after->live, (Threat){.dying = var, .is_dropped = true});
  if (status(var)->arm)
    FOR_EACH(Var *, field, status(var)->arm->fields) {
      const Arm *inner = field && kind_is_counted(field->kind) ? status(field)->arm : NULL;
      if (inner && !status(field)->is_owned && liveness_builds_like(after, inner->constructor))
        take(perceus, out, field, &taken);
    }
  emit(out, OP_DROP, var);
  give_up(perceus, var);
  FOR_EACH(Var *, heir, taken) release(perceus, out, heir, after);
}

// --- Lingering

enum { MOST_EXITS = 6, MOST_STEPS = 24 };

static bool is_plain_test(const Term *term) {
  if (term->tag != TERM_LET) return term->tag == TERM_MATCH || (term->tag == TERM_JOIN && !term->join->is_loop);
  if (term->otherwise || term->results.count != 1 ||
      op_summary(&term->op).effects & ~(EFFECT_READS_BYTES | EFFECT_READS_ARRAY))
    return false;
  bool only_looks = term->op.tag == OP_PRIMITIVE || term->op.tag == OP_LOAD || term->op.tag == OP_GET_GLOBAL;
  return only_looks && (term_result_is_borrowed(term) || !kind_is_counted(term->results.items[0]->kind));
}

// A look at the terms where the plain tests ahead end, each of which would get its own copy of the drop.
typedef struct Outlook {
  const Arm *arm;
  VarSet live_now;
  int exits, steps;
  bool saves_a_dup;
} Outlook;

static bool is_taken_apart(const Term *term, const Var *field) {
  return term->tag == TERM_MATCH && atom_as_var(term->operands.items[0]) == field;
}

static void look_ahead(Outlook *outlook, Term *term, VarSet taken_apart, Arena *arena) {
  for (; is_plain_test(term) && term->tag != TERM_MATCH && outlook->steps < MOST_STEPS; term = term->next)
    outlook->steps++;
  if (++outlook->steps >= MOST_STEPS || outlook->exits > MOST_EXITS) {
    outlook->exits = MOST_EXITS + 1;
  } else if (term->tag == TERM_MATCH) {
    FOR_EACH(Var *, field, outlook->arm->fields)
      if (field && is_taken_apart(term, field)) taken_apart = set_with(arena, taken_apart, field);
    for (int i = 0; i < term_branch_count(term); i++) look_ahead(outlook, *term_branch(term, i), taken_apart, arena);
  } else {
    outlook->exits++;
    FOR_EACH(Var *, field, outlook->arm->fields)
      outlook->saves_a_dup |= field && set_has(outlook->live_now, field) && !set_has(liveness_at(term)->live, field) &&
                              !set_has(taken_apart, field);
  }
}

static bool should_linger(const Perceus *perceus, const Var *var, Term *next) {
  if (!perceus->may_linger || !status(var)->arm || !is_plain_test(next)) return false;
  Outlook outlook = {.arm = status(var)->arm, .live_now = liveness_at(next)->live};
  look_ahead(&outlook, next, (VarSet){0}, perceus->arena);
  return outlook.saves_a_dup && outlook.exits <= MOST_EXITS;
}

// Releases the variables that `next` does not need, along with those that were lingering.
static void release_all(Perceus *perceus, Builder *out, Vars vars, Term *next) {
  VarSet lingered = perceus->lingering;
  perceus->lingering = (VarSet){0};
  for (int i = 0; i < lingered.count + vars.count; i++) {
    Var *var = i < lingered.count ? lingered.items[i] : vars.items[i - lingered.count];
    if (!status(var)->is_owned || set_has(liveness_at(next)->live, var)) continue;
    if (should_linger(perceus, var, next))
      perceus->lingering = set_with(perceus->arena, perceus->lingering, var);
    else
      release(perceus, out, var, liveness_at(next));
  }
}

// --- Terms

// Provides a reference for each operand that the term consumes: the variable's own at its last use, else a dup.
static void consume_operands(Perceus *perceus, Builder *out, const Term *term, VarSet needed) {
  FOR_EACH(Atom, operand, term->operands) {
    Var *var = counted_var(operand);
    if (!var || !term_consumes(term, operand_index)) continue;
    if (status(var)->is_owned && !set_has(needed, var)) {
      secure(perceus, out, needed, (Threat){.dying = var});
      give_up(perceus, var);
    } else {
      emit(out, OP_DUP, var);
    }
  }
}

static void count_term(Perceus *perceus, Builder out, Term *term);

// Enters a branch: drops those of the variables `before` that it does not need.
static void count_branch(Perceus *perceus, Term **branch, Vars before) {
  int mark = perceus->trail.count;
  VarSet lingering = perceus->lingering;
  Term *term = *branch;
  Builder out = {perceus->program, branch, term->location};
  release_all(perceus, &out, before, term);
  count_term(perceus, out, term);
  perceus->lingering = lingering;
  undo_to(perceus, mark);
}

static bool owns_any(VarSet vars) {
  FOR_EACH(Var *, var, vars)
    if (status(var)->is_owned && !status(var)->is_immediate) return true;
  return false;
}

// What must survive the operation: all that is live after it on either path, and what it borrows.
static VarSet needed_during(Perceus *perceus, const Term *let) {
  VarSet needed = liveness_at(let->next)->live;
  FOR_EACH(Var *, result, let->results) needed = set_without(perceus->arena, needed, result);
  if (let->otherwise)
    needed = set_union(perceus->arena, needed,
                       set_without(perceus->arena, liveness_at(let->otherwise)->live, let->exception));
  FOR_EACH(Atom, operand, let->operands)
    if (counted_var(operand) && !term_consumes(let, operand_index))
      needed = set_with(perceus->arena, needed, operand.var);
  return needed;
}

static void count_let(Perceus *perceus, Builder *out, Term *let) {
  Summary summary = op_summary(&let->op);
  VarSet needed = needed_during(perceus, let);
  Term *after = let->next;
  if (summary.writes || summary.effects & EFFECT_WRITES_ARRAY)
    secure(perceus, out, needed, (Threat){.writer = summary});
  consume_operands(perceus, out, let, needed);
  build_append(out, let);

  if (!let->otherwise && summary.effects & EFFECT_RAISES && owns_any(needed)) {
    build_catch(perceus->program, let, NULL);
    liveness_annotate(perceus->arena, let->otherwise, TRACK_COUNTED);
  }
  if (let->otherwise) {
    bind(perceus, let->exception, (Status){.is_owned = true});
    count_branch(perceus, &let->otherwise, set_with(perceus->arena, needed, let->exception));
  }

  Status result = {.is_owned = !term_result_is_borrowed(let)};
  if (!result.is_owned && let->operands.count)
    result = (Status){.lender = counted_var(let->operands.items[0]), .peek = &let->op};
  FOR_EACH(Var *, var, let->results) bind(perceus, var, result);
  release_all(perceus, out, let->results, after);
  release_all(perceus, out, needed, after);
}

static bool otherwise_is_immediate(const Term *match) {
  int blocks = 0;
  const DataType *type = NULL;
  FOR_EACH(Arm, arm, match->arms)
    if (arm.constructor) blocks++, type = arm.constructor->type;
  return type && blocks == type->blocks.count;
}

static void count_match(Perceus *perceus, Term *match) {
  Var *subject = counted_var(match->operands.items[0]);
  for (int i = 0; i < term_branch_count(match); i++) {
    int mark = perceus->trail.count;
    const Arm *arm = i < match->arms.count ? &match->arms.items[i] : NULL;
    if (arm && arm->constructor) {
      if (subject) change(perceus, subject)->arm = arm;
      FOR_EACH(Var *, field, arm->fields)
        if (field) bind(perceus, field, (Status){.lender = subject, .is_field = true});
    } else if (subject && (arm || otherwise_is_immediate(match))) {
      change(perceus, subject)->is_immediate = true;
    }
    count_branch(perceus, term_branch(match, i), liveness_at(match)->live);
    undo_to(perceus, mark);
  }
}

static void bind_parameters(Perceus *perceus, Vars parameters) {
  FOR_EACH(Var *, var, parameters) bind(perceus, var, (Status){.is_owned = !var->is_borrowed, .lender = var->lender});
}

static void count_join(Perceus *perceus, Builder *out, Term *term) {
  Join *join = term->join;
  const Liveness *entry = liveness_at_join(join);
  Summary writer = liveness_at(join->is_loop ? term : term->next)->inside;
  secure(perceus, out, entry->live, (Threat){.writer = writer});
  build_append(out, term);
  count_branch(perceus, &term->next, (Vars){0});

  VarSet held = set_union(perceus->arena, perceus->lingering, liveness_at(term)->live);
  perceus->lingering = (VarSet){0};
  FOR_EACH(Var *, var, held) release(perceus, NULL, var, entry);
  bind_parameters(perceus, join->parameters);
  Vars before = {0};
  FOR_EACH(Var *, var, join->parameters) VECTOR_PUSH(perceus->arena, &before, var);
  FOR_EACH(Var *, var, entry->live) VECTOR_PUSH(perceus->arena, &before, var);
  count_branch(perceus, &join->body, before);
}

// Whether the frame has to outlast the call, to keep a borrowed argument alive.
static bool lends_to_callee(const Term *call) {
  Threat threat = {.writer = op_summary(&call->op)};
  FOR_EACH(Atom, operand, call->operands) {
    if (term_consumes(call, operand_index)) continue;
    for (const Var *var = counted_var(operand); var; var = status(var)->lender)
      if (status(var)->is_owned || loan_ends(var, &threat)) return true;
  }
  return false;
}

static void count_term(Perceus *perceus, Builder out, Term *term) {
  // `borrow` sees to it that no tail call on a cycle lends anything, so the stack stays bounded.
  while (term->tag == TERM_LET || (term->tag == TERM_TAIL && lends_to_callee(term))) {
    if (term->tag == TERM_TAIL) {
      ir_untail(perceus->program, term);
      liveness_annotate(perceus->arena, term, TRACK_COUNTED);
    }
    Term *next = term->next;
    out.location = term->location;
    count_let(perceus, &out, term);
    term = next;
  }
  out.location = term->location;
  if (term->tag == TERM_JOIN) {
    count_join(perceus, &out, term);
    return;
  }
  consume_operands(perceus, &out, term, term->tag == TERM_JUMP ? liveness_at_join(term->join)->live : (VarSet){0});
  build_append(&out, term);
  if (term->tag == TERM_MATCH) count_match(perceus, term);
}

void perceus_run(Program *program, const PassOptions *options) {
  ir_summarize(program);
  FOR_EACH(Function *, function, program->functions) {
    Arena arena = {0};
    Perceus perceus = {.program = program, .arena = &arena, .may_linger = options->optimize};
    liveness_annotate(&arena, function->body, TRACK_COUNTED);
    bind_parameters(&perceus, function->parameters);
    count_branch(&perceus, &function->body, function->parameters);
    arena_release(&arena);
  }
  program->is_counted = true;
}
