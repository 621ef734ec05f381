// The syntax tree of OCaml 5.3, without objects, classes, effect handlers and extension nodes, which the parser
// refuses.
//
// Nodes are tagged structs that live in the compilation's arena. The tree is in four parts: names, literals and
// attributes; types and their declarations; patterns and expressions; modules. Sugar that means the same in every
// context is removed by the parser, and each node's comment says what is left.

#ifndef PERCAML_FRONTEND_SYNTAX_TREE_H
#define PERCAML_FRONTEND_SYNTAX_TREE_H

#include "frontend/syntax/tree_common.h"
#include "frontend/syntax/tree_expression.h"
#include "frontend/syntax/tree_module.h"
#include "frontend/syntax/tree_type.h"

#endif
