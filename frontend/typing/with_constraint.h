// `S with type t = u`, `with module M = N`, `with module type T = U`, and their destructive forms.

#ifndef PERCAML_FRONTEND_TYPING_WITH_CONSTRAINT_H
#define PERCAML_FRONTEND_TYPING_WITH_CONSTRAINT_H

#include "frontend/typing/checker.h"

// `location` is that of the whole module type.
ModuleType *with_constraint_apply(Checker *checker, ModuleType *type, const SyntaxWithConstraint *constraint,
                                  Location location);

#endif
