// The walks over a type that read or change its levels: generalization, escape and occurrence.

#ifndef PERCAML_FRONTEND_TYPING_LEVELS_H
#define PERCAML_FRONTEND_TYPING_LEVELS_H

#include "frontend/typing/checker.h"

// Makes generic every node above the current level.
void generalize(Checker *checker, Type *type);

// The relaxed value restriction: brings to the current level, so that it will not be generalized, whatever is not in a
// covariant position.
void restrict_to_covariant(Checker *checker, Type *type);

// Brings the type down to `level`. Returns the node that would leave its scope, or NULL.
Type *lower_level(Checker *checker, Type *type, int level);

// Whether `node` is part of `type`, other than inside a polymorphic variant. An abbreviation that hides or drops the
// occurrence is replaced by its expansion.
bool occurs_unguarded(Checker *checker, const Type *node, Type *type);

// Adds each node of the type that does not have the mark yet, and marks it.
void collect_nodes(Checker *checker, Type *type, unsigned mark, Types *nodes);
Types nodes_of(Checker *checker, Type *type);

// The first variable of the type, or the first one that is not generic; NULL when there is none.
Type *find_variable(Checker *checker, Type *type);
Type *find_weak_variable(Checker *checker, Type *type);

#endif
