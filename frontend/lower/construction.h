// Expressions that build data.

#ifndef PERCAML_FRONTEND_LOWER_CONSTRUCTION_H
#define PERCAML_FRONTEND_LOWER_CONSTRUCTION_H

#include "frontend/lower/expression.h"

// A tuple, a record, or a constructor of any kind. Gives the value, unless it sent it to the destination.
Atom lower_construction(Lowering *lowering, const TypedExpr *expr, const Destination *destination);
Atom lower_list(Lowering *lowering, const TypedExpr *expr);
Atom lower_array(Lowering *lowering, const TypedExpr *expr);

// The expression whose value the construction merely is, as under [@@unboxed]; else NULL.
const TypedExpr *construction_content(const TypedExpr *expr);

// The block that any other construction makes, or NULL when it is a constant.
const Constructor *construction_block(Lowering *lowering, const TypedExpr *expr);

#endif
