// Expands abbreviations, and the equations that matching on GADTs has brought.

#ifndef PERCAML_FRONTEND_TYPING_EXPAND_H
#define PERCAML_FRONTEND_TYPING_EXPAND_H

#include "frontend/typing/checker.h"

// Brackets a walk that may expand the same recursive abbreviation again and again. Within it, each expansion to a
// polymorphic variant is made once, so the walk meets a cycle in place of an endless tree.
void comparison_begin(Checker *checker);
void comparison_end(Checker *checker);

// Counts one step of such a walk against the limit.
void comparison_step(Checker *checker);

// The definition of a CONSTRUCTOR; NULL for any other node.
TypeDefinition *type_definition(Checker *checker, const Type *type);

// `body`, a part of the definition, with the arguments of `instance` for the parameters. NULL when they do not meet the
// definition's constraints.
Type *expand_body(Checker *checker, const TypeDefinition *definition, Type *body, const Type *instance);

// One step that holds everywhere, so that the node may be replaced by it; or NULL.
Type *expand_abbreviation(Checker *checker, Type *type);

// One step, which may use an equation, or see through a private type if asked; or NULL.
Type *expand_once(Checker *checker, Type *type, bool through_private);

Type *expand_head(Checker *checker, Type *type);
Type *expand_head_private(Checker *checker, Type *type);

// Whether the two become the same type without parameters, when the outermost equations are the first to be used.
// `*innermost` is then raised to the innermost one that was.
bool expand_to_common_name(Checker *checker, Type *left, Type *right, const Equation **innermost);

// As `expand_head`; `*innermost` is raised to the innermost equation that was used.
Type *expand_head_noting(Checker *checker, Type *type, const Equation **innermost);

bool definition_has_constraints(Checker *checker, const TypeDefinition *definition);

#endif
