// The characters of a source text. Identifiers may hold the letters of Latin-9, in UTF-8.

#ifndef PERCAML_FRONTEND_SYNTAX_LETTER_H
#define PERCAML_FRONTEND_SYNTAX_LETTER_H

#include "support/context.h"
#include "support/source.h"

// Of the character at `text`. The underscore is lowercase.
bool letter_is_lowercase(const char *text);
bool letter_is_capital(const char *text);

// The end of the letters, digits and quotes at `text`.
const char *letter_identifier_end(const char *text);

// The end of the lowercase letters at `text`.
const char *letter_lowercase_end(const char *text);

// An accented letter may be written as one character or as a letter and an accent: both give the same name.
const Name *letter_intern_identifier(Context *context, const char *start, const char *end);

// Reports that no token starts with the character at `offset`, and names it when it is a common accident.
_Noreturn void letter_report_illegal(Context *context, const Source *source, uint32_t offset);

#endif
