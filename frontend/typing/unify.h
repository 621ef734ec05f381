// Unification. A failed one may have changed the types: take a snapshot to carry on after it.

#ifndef PERCAML_FRONTEND_TYPING_UNIFY_H
#define PERCAML_FRONTEND_TYPING_UNIFY_H

#include "frontend/typing/checker.h"

typedef enum MismatchKind {
  MISMATCH_CLASH,        // `left` and `right` differ
  MISMATCH_OCCURS,       // the variable `left` occurs in `right`
  MISMATCH_ESCAPE,       // `left` would leave its scope
  MISMATCH_AMBIGUOUS,    // `left` would leave the case whose equation it depends on
  MISMATCH_TAG_MISSING,  // the variant `left` does not allow `tag`
  MISMATCH_TAG_ARGUMENT, // the variants disagree on whether `tag` has an argument
  MISMATCH_NO_TAGS,      // the variants have no tag in common
  MISMATCH_RIGID_ROW,    // the bounds of `left` cannot move
} MismatchKind;

// The innermost reason for a failure.
typedef struct Mismatch {
  MismatchKind kind;
  Type *left, *right;
  const Name *tag;
} Mismatch;

// `mismatch` may be NULL.
bool unify(Checker *checker, Type *left, Type *right, Mismatch *mismatch);

// Unifies if that is possible, and else changes nothing.
bool unify_if_possible(Checker *checker, Type *left, Type *right);

// Unifies the result type of a GADT constructor with the type of the matched value, adding equations of that scope to
// the current ones. Fails only when the two can never be equal.
bool unify_refining(Checker *checker, Type *left, Type *right, int scope, Mismatch *mismatch);

// Whether the schemes `specific` are, all at once, an instance of the schemes `general`.
bool schemes_instantiate(Checker *checker, int count, Type *const *general, Type *const *specific);

// Whether they differ only by the names of their variables.
bool schemes_equal(Checker *checker, int count, Type *const *left, Type *const *right);

// What follows is shared by the files that make up the unifier.

typedef struct TypePair {
  Type *left, *right;
} TypePair;
typedef VECTOR(TypePair) TypePairs;

// Adds the pair, and tells whether it was there already.
bool type_pairs_revisit(Checker *checker, TypePairs *pairs, Type *left, Type *right);

typedef struct Unifier {
  Checker *checker;
  Mismatch mismatch;
  bool is_refining;
  int scope;                // of the equations and the abstract types that refining makes
  const Equation *equation; // the innermost one used so far
  TypePairs assumed;        // variants that are being compared, and may not be merged
  TypePairs named;          // a variant, and an abbreviation that it turned out to be
} Unifier;

bool unifier_unify(Unifier *unifier, Type *left, Type *right);
bool unifier_fail(Unifier *unifier, MismatchKind kind, Type *left, Type *right);
bool unifier_lower(Unifier *unifier, Type *type, int level);
bool unifier_merge_variants(Unifier *unifier, Type *left, Type *right);

#endif
