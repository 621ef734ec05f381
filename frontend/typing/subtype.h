// Coercions: subtyping between polymorphic variants, private types and packages, under covariant and contravariant
// constructors.

#ifndef PERCAML_FRONTEND_TYPING_SUBTYPE_H
#define PERCAML_FRONTEND_TYPING_SUBTYPE_H

#include "frontend/typing/unify.h"

// Makes `sub` a subtype of `super`. Parts that subtyping cannot relate, variables among them, are unified.
bool subtype(Checker *checker, Type *sub, Type *super, Mismatch *mismatch);

// For `(e :> t)`, where the type of `e` is not known: a type whose every instance is a subtype of `t`. As in OCaml,
// only two levels of abbreviations are opened.
Type *subtype_pattern_of(Checker *checker, Type *type);

#endif
