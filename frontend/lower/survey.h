// Questions about a whole piece of the typed tree.

#ifndef PERCAML_FRONTEND_LOWER_SURVEY_H
#define PERCAML_FRONTEND_LOWER_SURVEY_H

#include "frontend/typing/typed_tree.h"

// Start one with `Survey survey = {.arena = arena};`.
typedef struct Survey {
  Arena *arena;
  int size;        // the nodes that were seen
  Table mentioned; // the Idents at the roots of their paths
  bool has_cast;   // Obj.magic, or something like it
} Survey;

void survey_expr(Survey *survey, const TypedExpr *expr);
void survey_bindings(Survey *survey, const TypedBindings *bindings);
void survey_structure(Survey *survey, const TypedStructure *structure);
void survey_module(Survey *survey, const TypedModule *module);

// The patterns directly inside one. Those of a record are NULL where the field is not mentioned.
TypedPatterns pattern_children(const TypedPattern *pattern);

// The identifier that this one node binds, or NULL.
const Ident *pattern_ident(const TypedPattern *pattern);

#endif
