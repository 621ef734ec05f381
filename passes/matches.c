#include "passes/matches.h"

#include "ir/build.h"
#include "ir/walk.h"

const Matched *matches_of(const Matches *matches, const Var *var) { return table_get(&matches->innermost, var); }

Arm *matches_block_arm(const Matches *matches, Atom atom) {
  const Matched *matched = atom.tag == ATOM_VAR ? matches_of(matches, atom.var) : NULL;
  return matched && matched->arm->constructor ? matched->arm : NULL;
}

static Var *matched_var(const Term *term, int index) {
  return term->tag == TERM_MATCH && index < term->arms.count ? atom_as_var(term->operands.items[0]) : NULL;
}

void matches_enter(Matches *matches, Term *term, int index) {
  Var *var = matched_var(term, index);
  if (!var) return;
  Matched *matched = NEW(matches->arena, Matched);
  *matched = (Matched){&term->arms.items[index], matches_of(matches, var)};
  table_put(matches->arena, &matches->innermost, var, matched);
}

void matches_leave(Matches *matches, Term *term, int index) {
  Var *var = matched_var(term, index);
  if (var) table_put(matches->arena, &matches->innermost, var, matches_of(matches, var)->outer);
}

void matches_walk(Matches *matches, Term **place, PlaceVisitor *visit, void *state) {
  while (*place) {
    Term *term = *visit(place, state);
    if (term->tag == TERM_JOIN) {
      matches_walk(matches, &term->next, visit, state);
      place = &term->join->body;
      continue;
    }
    for (int i = 0; i < term_branch_count(term); i++) {
      matches_enter(matches, term, i);
      matches_walk(matches, term_branch(term, i), visit, state);
      matches_leave(matches, term, i);
    }
    place = &term->next;
  }
}
