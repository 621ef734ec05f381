#include "passes/loans.h"

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/liveness.h"

enum { MOST_WRITERS_SEARCHED = 64 };

typedef struct Target {
  const Term *term;
  int order;
  VECTOR(const Term *) jumps;
} Target;

// In a variable's `scratch`.
typedef struct Origin {
  int order;
  Var *parent;    // the block that it is a field of, or was peeked from
  const Op *peek; // a global's too
  bool is_parameter;
  // For a parameter of a join point:
  const Target *target;
  bool has_lender;    // false while it has met only constants and itself
  bool follows_peeks; // its loan holds only while the join point runs, which overwrites nothing on the way
} Origin;

static Origin *origin_of(const Var *var) { return var->scratch; }

// What keeps it alive, if it is not owned.
static Var *keeper_of(const Var *var) { return origin_of(var)->target ? var->lender : origin_of(var)->parent; }

// --- Origins

static void declare(Var *var, void *state) {
  Loans *loans = state;
  var->scratch = arena_copy(loans->arena, &(Origin){.order = loans->order}, sizeof(Origin));
}

static void declare_join(Loans *loans, const Term *term) {
  Target *target = arena_copy(loans->arena, &(Target){.term = term, .order = loans->order}, sizeof(Target));
  table_put(loans->arena, &loans->order_of, term->join, target);
  VECTOR_PUSH(loans->arena, &loans->targets, target);
  FOR_EACH(Var *, parameter, term->join->parameters) {
    origin_of(parameter)->target = target;
    parameter->is_borrowed = kind_is_counted(parameter->kind);
    parameter->lender = NULL;
  }
}

// Numbers the terms so that whatever runs earlier, loops aside, has a lower number.
static void find_origins(Loans *loans, Term *term) {
  while (term) {
    loans->order++;
    term_each_binder(term, declare, loans);
    Var *first = term->operands.count ? atom_as_var(term->operands.items[0]) : NULL;
    if (term->tag == TERM_JOIN) {
      declare_join(loans, term);
      find_origins(loans, term->next);
      term = term->join->body;
      continue;
    }
    if (term->tag == TERM_JUMP) {
      Target *target = table_get(&loans->order_of, term->join);
      VECTOR_PUSH(loans->arena, &target->jumps, term);
    } else if (term->tag == TERM_MATCH) {
      FOR_EACH(Arm, arm, term->arms)
        FOR_EACH(Var *, field, arm.fields)
          if (field) origin_of(field)->parent = first;
    } else if (term->tag == TERM_LET) {
      Summary summary = op_summary(&term->op);
      if (summary.writes || summary.effects & EFFECT_WRITES_ARRAY)
        VECTOR_PUSH(loans->arena, &loans->writers, (Writer){loans->order, summary});
      if (term->op.tag == OP_CALL || term->op.tag == OP_APPLY)
        table_put(loans->arena, &loans->order_of, term, (void *)(intptr_t)loans->order);
      if (term_result_is_borrowed(term))
        *origin_of(term->results.items[0]) = (Origin){.order = loans->order, .parent = first, .peek = &term->op};
    }
    for (int i = 0; i < term_branch_count(term); i++) find_origins(loans, *term_branch(term, i));
    term = term->next;
  }
}

// --- Retention

// A stretch of code: where it starts, what it may do, and what is live all through it.
typedef struct Span {
  int order;
  Summary summary;
  VarSet live;
} Span;

static bool peek_lasts(const Loans *loans, const Origin *origin, const Span *span) {
  if (!summary_may_overwrite(loans->function->summary, origin->peek)) return true;
  if (summary_may_overwrite(span->summary, origin->peek)) return false;
  int low = 0, high = loans->writers.count;
  while (low < high) {
    int middle = (low + high) / 2;
    if (loans->writers.items[middle].order < origin->order)
      low = middle + 1;
    else
      high = middle;
  }
  for (int i = low; i < loans->writers.count && loans->writers.items[i].order < span->order; i++)
    if (i - low == MOST_WRITERS_SEARCHED || summary_may_overwrite(loans->writers.items[i].summary, origin->peek))
      return false;
  return true;
}

static bool is_retained(const Loans *loans, const Var *var, const Span *span) {
  for (;; var = keeper_of(var)) {
    const Origin *origin = origin_of(var);
    if (set_has(span->live, var)) return true;
    if (origin->peek && !peek_lasts(loans, origin, span)) return false;
    if (!keeper_of(var)) return var->is_borrowed || origin->peek;
  }
}

bool loans_outlasts_call(const Loans *loans, Atom atom) {
  Span whole_call = {.summary = loans->function->summary};
  return atom.tag != ATOM_VAR || is_retained(loans, atom.var, &whole_call);
}

bool loans_is_retained(const Loans *loans, Atom atom, const Term *call) {
  Span span = {(int)(intptr_t)table_get(&loans->order_of, call), op_summary(&call->op), liveness_at(call->next)->live};
  if (atom.tag != ATOM_VAR || is_retained(loans, atom.var, &span)) return true;
  if (!call->otherwise) return false;
  span.live = liveness_at(call->otherwise)->live;
  return is_retained(loans, atom.var, &span);
}

Var *loans_source_parameter(Var *var) {
  while (keeper_of(var) && !origin_of(var)->peek && !origin_of(var)->follows_peeks) var = keeper_of(var);
  return origin_of(var)->is_parameter ? var : NULL;
}

// --- Parameters of join points: all start out borrowed, and are owned once they meet a second lender, or none

// Gives the highest retained variable, from outside the join point, that the argument is a part of. It gives
// `parameter` itself if the argument tells nothing new.
static Var *lender_for(const Loans *loans, const Target *target, Var *parameter, Var *argument) {
  Span span = {target->order, liveness_at(target->term)->inside, liveness_at_join(target->term->join)->live};
  Var *lender = NULL;
  for (Var *var = argument; var; var = keeper_of(var)) {
    const Origin *origin = origin_of(var);
    bool is_outside = origin->order < target->order;
    if (is_outside && is_retained(loans, var, &span)) lender = var;
    if (is_outside && (origin->peek || origin->target)) break;
    if (origin->peek && summary_may_overwrite(span.summary, origin->peek)) break;
    if (origin->follows_peeks && origin->target != target) break;
    origin_of(parameter)->follows_peeks |= origin->peek || origin->follows_peeks;
    if (var == parameter || (origin->target && var->is_borrowed && !origin->has_lender)) return parameter;
  }
  return lender;
}

static bool constrain(const Loans *loans, const Target *target, Var *parameter, Atom argument) {
  if (!parameter->is_borrowed || argument.tag != ATOM_VAR || !kind_is_counted(argument.var->kind)) return false;
  Origin *origin = origin_of(parameter);
  bool followed_peeks = origin->follows_peeks;
  Var *lender = lender_for(loans, target, parameter, argument.var);
  if (lender == parameter || (lender && lender == parameter->lender)) return origin->follows_peeks != followed_peeks;
  parameter->is_borrowed = lender && !origin->has_lender;
  parameter->lender = parameter->is_borrowed ? lender : NULL;
  origin->has_lender = true;
  return true;
}

static bool constrain_all(const Loans *loans) {
  bool changed = false;
  FOR_EACH(const Target *, target, loans->targets)
    FOR_EACH(const Term *, jump, target->jumps)
      FOR_EACH(Var *, parameter, target->term->join->parameters)
        changed |= constrain(loans, target, parameter, jump->operands.items[parameter_index]);
  return changed;
}

Loans loans_infer(Arena *arena, Function *function) {
  Loans loans = {.arena = arena, .function = function};
  FOR_EACH(Var *, parameter, function->parameters) {
    declare(parameter, &loans);
    origin_of(parameter)->is_parameter = true;
  }
  find_origins(&loans, function->body);
  while (constrain_all(&loans)) continue;
  return loans;
}
