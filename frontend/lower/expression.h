// Lowering expressions: for a value, for a branch, or to a destination.

#ifndef PERCAML_FRONTEND_LOWER_EXPRESSION_H
#define PERCAML_FRONTEND_LOWER_EXPRESSION_H

#include "frontend/lower/lowering.h"

// A block that waits for one more field, in a function with [@tail_mod_cons].
typedef struct Enclosure {
  const Constructor *constructor;
  Atoms fields;
  int missing;
  const struct Enclosure *outer;
} Enclosure;

// Where a value goes: to a label, or else into the enclosures and out of the function.
typedef struct Destination {
  Label *label;
  const Enclosure *enclosure;
} Destination;

// Gives a word.
Atom lower_value(Lowering *lowering, const TypedExpr *expr);
void lower_effect(Lowering *lowering, const TypedExpr *expr);

// These end the current path.
void lower_into(Lowering *lowering, const TypedExpr *expr, const Destination *destination);
void lower_condition(Lowering *lowering, const TypedExpr *expr, Label *yes, Label *no);

// The values of the expressions, evaluated from the last to the first.
Atoms lower_right_to_left(Lowering *lowering, TypedExprs exprs);

// Whether a value that goes there is the function's result, or a part of it. NULL is no destination.
bool destination_leaves_function(const Lowering *lowering, const Destination *destination);

#endif
