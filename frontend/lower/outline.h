// What a type says about the structure of its values, as far as comparison can use it.

#ifndef PERCAML_FRONTEND_LOWER_OUTLINE_H
#define PERCAML_FRONTEND_LOWER_OUTLINE_H

#include "frontend/lower/data.h"

typedef VECTOR(Outline *) Outlines;

typedef struct OutlineCase {
  const Constructor *constructor;
  Outlines fields;
} OutlineCase;

// A leaf has no cases, and its class is all that is known. Equal types share one outline, so a recursive type is a
// cycle.
struct Outline {
  TypeClass class;
  VECTOR(OutlineCase) cases; // the block constructors, by tag
  bool has_constants;
  const Name *name;
  Function *order, *equality; // made on demand by comparison.c
};

// Abstract types of the user's modules and of functors' parameters are looked up in `frame`, which may be NULL.
Outline *outline_of(Lowering *lowering, KnownType known, const Frame *frame);

// It and all the outlines below it.
Outlines outline_parts(Lowering *lowering, Outline *outline);

#endif
