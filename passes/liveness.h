// Liveness: which variables each term still needs, through jumps and exceptional paths too.

#ifndef PERCAML_PASSES_LIVENESS_H
#define PERCAML_PASSES_LIVENESS_H

#include "ir/ir.h"

// Sorted by id, and never changed once made, so that sets can be shared.
typedef Vars VarSet;

bool set_has(VarSet set, const Var *var);
VarSet set_with(Arena *arena, VarSet set, Var *var);
VarSet set_without(Arena *arena, VarSet set, const Var *var);
VarSet set_union(Arena *arena, VarSet left, VarSet right);

typedef struct Liveness {
  VarSet live;
  uint64_t sizes_ahead; // the sizes of the blocks that may be built before the function ends or a loop turns
  Summary inside;       // what the term and those inside it may do, leaving out the join points that it jumps out to
} Liveness;

typedef enum Tracked { TRACK_COUNTED, TRACK_TOKENS } Tracked;

// Annotates every term and join point, in their `scratch`. Needs the functions' summaries.
void liveness_annotate(Arena *arena, Term *body, Tracked tracked);

static inline const Liveness *liveness_at(const Term *term) { return term->scratch; }

// What the body needs besides the parameters; the lenders of borrowed parameters are among it.
static inline const Liveness *liveness_at_join(const Join *join) { return join->scratch; }

bool liveness_builds_like(const Liveness *liveness, const Constructor *constructor);

#endif
