// From source text to tokens, one at a time.

#ifndef PERCAML_FRONTEND_SYNTAX_LEXER_H
#define PERCAML_FRONTEND_SYNTAX_LEXER_H

#include "frontend/syntax/token.h"
#include "support/context.h"
#include "support/table.h"
#include "support/text.h"

typedef struct Lexer {
  Context *context;
  Source *source;
  const char *next; // the source's NUL ends every scan; a NUL before `end` is an ordinary byte
  const char *end;
  Table keywords; // from a Name to its Spelling
  Text scratch;   // the bytes of the string being read
} Lexer;

Lexer lexer_start(Context *context, Source *source);

// Gives END_OF_FILE again and again at the end.
Token lexer_next(Lexer *lexer);

// How a keyword or a symbol is written.
const char *lexer_spelling(TokenKind kind);

// Whether a value of this name is written in parentheses, as `( + )` and `( mod )` are.
bool lexer_is_operator_name(const char *name);
bool lexer_is_keyword(const char *name);

static inline Location lexer_location(const Lexer *lexer, const char *start, const char *end) {
  return (Location){lexer->source, (uint32_t)(start - lexer->source->text), (uint32_t)(end - lexer->source->text)};
}

#endif
