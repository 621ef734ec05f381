// The part of unification that learns from GADT patterns.
//
// Where an abstract type meets another type, the two are equal inside the case, and an equation says so. Where nothing
// can be learnt, the pattern is still accepted unless the two types are known to differ in every program.

#ifndef PERCAML_FRONTEND_TYPING_REFINE_H
#define PERCAML_FRONTEND_TYPING_REFINE_H

#include "frontend/typing/unify.h"

// The whole of `unify_refining`.
bool refine_result(Unifier *unifier, Type *left, Type *right);

// For two expanded types, of which at least one is a CONSTRUCTOR.
bool refine_constructor(Unifier *unifier, Type *left, Type *right);

// Accepts two types that may be equal, without learning anything.
bool refine_compatible(Unifier *unifier, Type *left, Type *right);

// Turns a variable into a fresh abstract type of that scope, named after `origin` unless that is NULL.
void refine_make_abstract(Checker *checker, Type *variable, const Name *origin, int scope);

#endif
