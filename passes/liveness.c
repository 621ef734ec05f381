#include "passes/liveness.h"

#include <string.h>

#include "ir/summary.h"
#include "ir/walk.h"

// --- Sets

static int position_in(VarSet set, const Var *var) {
  int low = 0, high = set.count;
  while (low < high) {
    int middle = (low + high) / 2;
    if (set.items[middle]->id < var->id)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

bool set_has(VarSet set, const Var *var) {
  int position = position_in(set, var);
  return position < set.count && set.items[position] == var;
}

VarSet set_with(Arena *arena, VarSet set, Var *var) {
  if (set_has(set, var)) return set;
  return set_union(arena, set, (VarSet){arena_copy(arena, &var, sizeof var), 1, 1});
}

VarSet set_without(Arena *arena, VarSet set, const Var *var) {
  if (!set_has(set, var)) return set;
  int position = position_in(set, var), count = set.count - 1;
  if (position == count) return (VarSet){set.items, count, count};
  if (position == 0) return (VarSet){set.items + 1, count, count};
  VarSet smaller = {arena_copy(arena, set.items, count * sizeof(Var *)), count, count};
  memcpy(smaller.items + position, set.items + position + 1, (count - position) * sizeof(Var *));
  return smaller;
}

// Counts the union, and writes it to `merged` unless that is NULL.
static int merge(VarSet left, VarSet right, Var **merged) {
  int count = 0;
  for (int l = 0, r = 0; l < left.count || r < right.count; count++) {
    bool from_left = r == right.count || (l < left.count && left.items[l]->id <= right.items[r]->id);
    Var *var = from_left ? left.items[l++] : right.items[r];
    if (r < right.count && right.items[r] == var) r++;
    if (merged) merged[count] = var;
  }
  return count;
}

VarSet set_union(Arena *arena, VarSet left, VarSet right) {
  if (!right.count || (left.items == right.items && left.count == right.count)) return left;
  if (!left.count) return right;
  int count = merge(left, right, NULL);
  if (count == left.count) return left;
  if (count == right.count) return right;
  VarSet both = {NEW_ARRAY(arena, Var *, count), count, count};
  merge(left, right, both.items);
  return both;
}

// --- The analysis, which runs again as long as the set of some loop grows

typedef struct Analysis {
  Arena *arena;
  Tracked tracked;
  bool is_first_round, loop_grew;
  VarSet set; // the one that the variable visitors work on
} Analysis;

static uint64_t size_bit(const Constructor *constructor) { return (uint64_t)1 << (constructor->words % 64); }

bool liveness_builds_like(const Liveness *liveness, const Constructor *constructor) {
  return liveness->sizes_ahead & size_bit(constructor);
}

static void add_if_tracked(Var *var, void *state) {
  Analysis *analysis = state;
  if (analysis->tracked == TRACK_TOKENS ? var->kind == KIND_TOKEN : kind_is_counted(var->kind))
    analysis->set = set_with(analysis->arena, analysis->set, var);
}

static void remove_var(Var *var, void *state) {
  Analysis *analysis = state;
  analysis->set = set_without(analysis->arena, analysis->set, var);
}

static void absorb(Analysis *analysis, Liveness *into, const Liveness *part) {
  into->live = set_union(analysis->arena, into->live, part->live);
  into->sizes_ahead |= part->sizes_ahead;
  into->inside = summary_union(into->inside, part->inside);
}

static const Liveness *analyze(Analysis *analysis, Term *term);

static Summary analyze_join(Analysis *analysis, Join *join) {
  if (analysis->is_first_round) join->scratch = NEW(analysis->arena, Liveness);
  Liveness *entry = join->scratch;
  entry->sizes_ahead = 0;
  const Liveness *body = analyze(analysis, join->body);
  analysis->set = body->live;
  FOR_EACH(Var *, parameter, join->parameters) {
    remove_var(parameter, analysis);
    if (parameter->is_borrowed && parameter->lender) add_if_tracked(parameter->lender, analysis);
  }
  analysis->loop_grew |= join->is_loop && analysis->set.count != entry->live.count;
  *entry = (Liveness){.live = analysis->set, .sizes_ahead = body->sizes_ahead};
  return body->inside;
}

static const Liveness *analyze(Analysis *analysis, Term *term) {
  Liveness result = {0};
  if (term->tag == TERM_JOIN)
    result.inside = analyze_join(analysis, term->join);
  else
    for (int i = 0; i < term_branch_count(term); i++)
      absorb(analysis, &result, analyze(analysis, *term_branch(term, i)));
  if (term->next) absorb(analysis, &result, analyze(analysis, term->next));
  if (term->tag == TERM_JUMP) absorb(analysis, &result, liveness_at_join(term->join));
  if (term->tag == TERM_LET || term->tag == TERM_TAIL)
    result.inside = summary_union(result.inside, op_summary(&term->op));
  if (term_has_op(term, OP_CONSTRUCT)) result.sizes_ahead |= size_bit(term->op.constructor);

  analysis->set = result.live;
  term_each_binder(term, remove_var, analysis);
  term_each_use(term, add_if_tracked, analysis);
  result.live = analysis->set;
  if (analysis->is_first_round) term->scratch = NEW(analysis->arena, Liveness);
  *(Liveness *)term->scratch = result;
  return term->scratch;
}

void liveness_annotate(Arena *arena, Term *body, Tracked tracked) {
  Analysis analysis = {.arena = arena, .tracked = tracked, .is_first_round = true};
  do {
    analysis.loop_grew = false;
    analyze(&analysis, body);
    analysis.is_first_round = false;
  } while (analysis.loop_grew);
}
