// The lexer's work on literals: where each one ends, and what it stands for.

#ifndef PERCAML_FRONTEND_SYNTAX_LITERAL_H
#define PERCAML_FRONTEND_SYNTAX_LITERAL_H

#include "frontend/syntax/lexer.h"
#include "frontend/syntax/tree_common.h"

// Each of these reads at `lexer->next` and moves past the literal. Those that can find something else there return NULL
// then, and do not move.
const Name *literal_read_string(Lexer *lexer);
const Name *literal_read_quoted_string(Lexer *lexer);
const Name *literal_read_character(Lexer *lexer);

// Moves past a comment and those in it. It is here because `"*)"` does not end one.
void literal_skip_comment(Lexer *lexer);

// The end of the number that starts at `text`, before any suffix.
const char *literal_number_end(const char *text);

// The value of a NUMBER token, or an error when its type cannot hold it.
SyntaxConstant literal_number(Context *context, Token token);

// The opposite of a number, which wraps around as its type does.
SyntaxConstant literal_negate(SyntaxConstant number);

#endif
