// From source text to the syntax tree. The first lexical or syntax error is reported, and abandons the compilation.

#ifndef PERCAML_FRONTEND_SYNTAX_PARSER_H
#define PERCAML_FRONTEND_SYNTAX_PARSER_H

#include "frontend/syntax/tree.h"
#include "support/context.h"

// The source is not const because its line directives are recorded in it.
SyntaxItems parse_implementation(Context *context, Source *source);
SyntaxItems parse_interface(Context *context, Source *source);

#endif
