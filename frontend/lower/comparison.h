// `=`, `<`, `compare` and their kin, specialised by type.

#ifndef PERCAML_FRONTEND_LOWER_COMPARISON_H
#define PERCAML_FRONTEND_LOWER_COMPARISON_H

#include "frontend/lower/outline.h"

typedef enum Relation {
  RELATION_EQ,
  RELATION_NE,
  RELATION_LT,
  RELATION_LE,
  RELATION_GT,
  RELATION_GE,
  RELATION_ORDER,
} Relation;

Atom comparison_lower(Lowering *lowering, Relation relation, Outline *outline, Atom left, Atom right);

#endif
