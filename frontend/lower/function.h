// Making functions: closed ones at module level, and lambdas anywhere else.

#ifndef PERCAML_FRONTEND_LOWER_FUNCTION_H
#define PERCAML_FRONTEND_LOWER_FUNCTION_H

#include "frontend/lower/data.h"

// Writes the whole body of the site's function.
typedef void BodyWriter(Lowering *lowering, const void *data);

typedef struct Recipe {
  const Name *name; // NULL for an anonymous function
  Location location;
  int arity;
  KnownType type;
  InlineHint inline_hint;
  bool is_tail_mod_cons, is_realtime, is_in_place;
  BodyWriter *write_body;
  const void *data; // must outlive the lowering if the function is closed
} Recipe;

// Its body is written only if something refers to it, and only once all modules are lowered.
struct ClosedFunction {
  Recipe recipe;
  Site site;
  Function *function; // NULL until it is required
};

// The recipe for a `fun`. `binding` is the `let` that names it, or NULL.
Recipe function_recipe(const TypedExpr *expr, const TypedBinding *binding);

Binding *function_define(Lowering *lowering, Recipe recipe);
Binding *function_define_closed(Lowering *lowering, Recipe recipe);

// Defines the functions of a `let rec`, which may refer to each other.
void function_define_group(Lowering *lowering, const TypedBinding *bindings, int count);

// An anonymous function of one parameter, as a value.
Atom function_unary(Lowering *lowering, BodyWriter *write_body, const void *data);

// Adds the function to the program.
Function *function_require(Lowering *lowering, ClosedFunction *closed);

// Writes the bodies of the required functions, and of those that these require.
void function_write_required(Lowering *lowering);

// Moves the site to the start of the function's body.
void function_enter(Lowering *lowering, Function *function);
Atoms function_parameters(Lowering *lowering);

#endif
