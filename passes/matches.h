// What the enclosing matches say about each variable, for the passes that come after `perceus`.

#ifndef PERCAML_PASSES_MATCHES_H
#define PERCAML_PASSES_MATCHES_H

#include "ir/ir.h"

typedef struct Matched {
  Arm *arm;
  const struct Matched *outer; // an earlier match of the same variable
} Matched;

typedef struct Matches {
  Arena *arena;
  Table innermost;
} Matches;

// NULL when no enclosing arm has matched the variable.
const Matched *matches_of(const Matches *matches, const Var *var);

// The innermost arm that matched the atom as a block, or NULL.
Arm *matches_block_arm(const Matches *matches, Atom atom);

// To be called around the body of the match's branch at `index`.
void matches_enter(Matches *matches, Term *term, int index);
void matches_leave(Matches *matches, Term *term, int index);

// Calls `visit` on the place of every term, a join point's scope before its body. It may put another term there, and
// gives the place of the term with which the walk goes on.
typedef Term **PlaceVisitor(Term **place, void *state);
void matches_walk(Matches *matches, Term **place, PlaceVisitor *visit, void *state);

#endif
