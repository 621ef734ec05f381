// What the parts of the simplifier share.

#ifndef PERCAML_PASSES_SIMPLIFY_SIMPLIFIER_H
#define PERCAML_PASSES_SIMPLIFY_SIMPLIFIER_H

#include "ir/build.h"
#include "passes/simplify/simplify.h"

// What is known of a variable; in its `scratch` from the moment that its binder is passed.
typedef struct Fact {
  Atom atom;              // what replaces it: itself, if it stays
  const Term *definition; // the `let` that computed it
  Arm *arm;               // the enclosing arm that matched it
  int order;              // binders are numbered as they are met
  int region;             // see `Simplifier.region`
} Fact;

// In a join point's `scratch`.
typedef struct JoinFact {
  VECTOR(Term *) jumps;
  int order, loop_depth;
} JoinFact;

// In a global's `scratch`.
typedef struct GlobalFact {
  const Function *reader; // the last one met
  bool has_several_readers;
  bool is_known; // everywhere if it is a constant, else only after its definition
  Atom value;
} GlobalFact;

// An arm that encloses the term at hand.
typedef struct Enclosing {
  const Constructor *constructor;
  const struct Enclosing *outer;
} Enclosing;

typedef struct Simplifier {
  Program *program;
  Arena *program_arena; // for this run over the program
  Inlining inlining;
  Table profiles; // by function; see inline.c
  Table in_mutual_recursion, on_closure_cycle;
  int moving_budget; // along a chain of once-called functions, each inlining moves all the earlier ones again

  Function *function;
  Arena *arena; // for this function
  int size;     // grows with each inlining
  int budget;   // what inlining may still add by copying
  bool changed; // another round would find more

  int order, loop_depth;
  // Code in one region runs if and only if its start does. So what a use there shows about a variable of that region,
  // such as being an integer, holds from its binder on; under a test it might hold only by a GADT's equation.
  int region, regions;
  const Enclosing *enclosing;
} Simplifier;

static inline Fact *fact_of(const Var *var) { return var->scratch; }

// --- terms.c

void simplify_declare(Simplifier *simplifier, Var *var);
void simplify_bind(Simplifier *simplifier, Var *var, Atom atom);

// Rewrites the term at `place`, and all that follows it.
void simplify_term(Simplifier *simplifier, Term **place);

// The `let` that defines the atom by this operation, or NULL.
const Term *defining_op(Atom atom, OpTag tag);
const Term *defining_primitive(Atom atom, Primitive primitive);

// NULL when it is not known what block the atom is.
const Constructor *known_constructor(Atom atom);
Atom known_field(Simplifier *simplifier, Atom block, int field);

// The branch that a match takes on this subject, or -1 if that is not known.
int known_branch(const Term *match, Atom subject);

// --- joins.c

// Both give the term to go on with in place of theirs, or NULL if they have dealt with it and all that follows.
Term *simplify_join(Simplifier *simplifier, Builder *out, Term *term);
Term *simplify_jump(Simplifier *simplifier, Builder *out, Term *jump);

// --- fold.c

// Builds something simpler that gives `*result`, if there is any.
bool fold_primitive(Simplifier *simplifier, Builder *out, const Term *let, Atom *result);

// --- inline.c

bool inline_is_wanted(Simplifier *simplifier, const Term *call);

// The callee's body, followed by what followed the call.
Term *inline_call(Simplifier *simplifier, Term *call);
void inline_forget(Simplifier *simplifier, const Function *function);

// --- sweep.c and cells.c; both tell whether another round would find more

bool sweep_function(Arena *arena, Function *function);
bool cells_to_variables(Program *program, Arena *arena, Function *function);

#endif
