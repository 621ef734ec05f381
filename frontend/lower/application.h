// Applications: direct calls where the function is known, and closures for omitted arguments.

#ifndef PERCAML_FRONTEND_LOWER_APPLICATION_H
#define PERCAML_FRONTEND_LOWER_APPLICATION_H

#include "frontend/lower/expression.h"

typedef struct Call {
  Atoms arguments;
  TypeClass result;
  bool is_tail;         // it may end the path with a tail call, in place of giving a value
  const TypedExpr *use; // the variable that names the callee, or NULL
} Call;

// Gives the value, unless it sent it to the destination.
Atom lower_application(Lowering *lowering, const TypedExpr *expr, const Destination *destination);

// What a VARIABLE stands for.
Binding *variable_binding(Lowering *lowering, const TypedExpr *variable);

// Whether the expression applies an external of that name, such as "%sequand", to just its arguments.
bool application_is_builtin(const TypedExpr *expr, const char *name, int arity);

Atom apply_binding(Lowering *lowering, Binding *callee, Call call);
Atom apply_closure(Lowering *lowering, Atom closure, Call call);

// Calls one of the functions that Stdlib defines for the compiler.
Atom apply_stdlib(Lowering *lowering, const char *name, Atom argument);

#endif
