// Checks `let`: generalization, recursion, polymorphic annotations and binding operators.

#ifndef PERCAML_FRONTEND_TYPING_BINDING_H
#define PERCAML_FRONTEND_TYPING_BINDING_H

#include "frontend/typing/checker.h"
#include "frontend/typing/typed_tree.h"

// `bound` receives the declarations, which are left unbound.
TypedBindings check_bindings(Checker *checker, const SyntaxBindings *syntax, bool is_toplevel, Declarations *bound);

TypedExpr *check_let(Checker *checker, const SyntaxExpr *syntax, Type *expected);
TypedExpr *check_let_operator(Checker *checker, const SyntaxExpr *syntax, Type *expected);

// Ends the checking of a value, one level above the current one, against the opened POLY `scheme`: its variables must
// still be distinct, general, and absent from the scheme. The value restriction must have been applied.
void require_polymorphic(Checker *checker, const TypedExpr *value, Type *instance, Types variables, Type *scheme,
                         const char *what);

// A binding of a fresh variable, for the code that the checker writes itself. `use` receives an occurrence of it.
TypedExpr *bind_temporary(Checker *checker, const char *name, TypedExpr *value, TypedExpr **use);
TypedPattern *temporary_pattern(Checker *checker, const char *name, Type *type, Location location, TypedExpr **use);

#endif
