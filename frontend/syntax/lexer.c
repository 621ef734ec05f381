// The first byte of a token chooses its reader, and the longest reading wins: `|>` is an operator, but `|]` closes an
// array. Literals and comments are read in literal.c.

#include "frontend/syntax/lexer.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/syntax/letter.h"
#include "frontend/syntax/literal.h"
#include "support/diagnostic.h"

typedef struct Spelling {
  TokenKind kind;
  const char *text;
} Spelling;

#define X(kind, text) {TOKEN_##kind, text},
static const Spelling KEYWORDS[] = {TOKEN_KEYWORDS(X)};
static const Spelling SYMBOLS[] = {TOKEN_SYMBOLS(X)};
#undef X

static const Spelling WORD_OPERATORS[] = {
    {TOKEN_MULTIPLY_OPERATOR, "mod"},  {TOKEN_MULTIPLY_OPERATOR, "land"}, {TOKEN_MULTIPLY_OPERATOR, "lor"},
    {TOKEN_MULTIPLY_OPERATOR, "lxor"}, {TOKEN_POWER_OPERATOR, "lsl"},     {TOKEN_POWER_OPERATOR, "lsr"},
    {TOKEN_POWER_OPERATOR, "asr"},
};

#define OPERATOR_BYTES "!$%&*+-./:<=>?@^|~"
#define DOT_OPERATOR_BYTES "!$%&*+-/:=>?@^|"
#define BINDING_OPERATOR_BYTES "$&*+-/<=>@^|"

static bool is_among(char byte, const char *bytes) { return byte && strchr(bytes, byte); }

const char *lexer_spelling(TokenKind kind) {
  return kind < SYMBOLS[0].kind ? KEYWORDS[kind - KEYWORDS[0].kind].text : SYMBOLS[kind - SYMBOLS[0].kind].text;
}

static bool is_spelled_among(const char *name, const Spelling *spellings, int count) {
  for (int i = 0; i < count; i++)
    if (strcmp(name, spellings[i].text) == 0) return true;
  return false;
}

bool lexer_is_operator_name(const char *name) {
  return is_spelled_among(name, WORD_OPERATORS, COUNT_OF(WORD_OPERATORS)) || strcmp(name, "or") == 0 ||
         strpbrk(name, OPERATOR_BYTES "#");
}

bool lexer_is_keyword(const char *name) { return is_spelled_among(name, KEYWORDS, COUNT_OF(KEYWORDS)); }

static void add_keywords(Lexer *lexer, const Spelling *spellings, int count) {
  for (int i = 0; i < count; i++)
    table_put(lexer->context->arena, &lexer->keywords, intern(lexer->context, spellings[i].text), &spellings[i]);
}

static void skip_to_line_end(Lexer *lexer) {
  while (lexer->next < lexer->end && *lexer->next != '\n') lexer->next++;
}

Lexer lexer_start(Context *context, Source *source) {
  Lexer lexer = {context, source, source->text, source->text + source->length, .scratch.arena = context->arena};
  add_keywords(&lexer, KEYWORDS, COUNT_OF(KEYWORDS));
  add_keywords(&lexer, WORD_OPERATORS, COUNT_OF(WORD_OPERATORS));
  source->directives.count = 0;
  if (strncmp(source->text, "#!", 2) == 0) skip_to_line_end(&lexer);
  return lexer;
}

// Blanks

// # 12 "file"
static bool read_line_directive(Lexer *lexer) {
  const char *hash = lexer->next;
  if (*hash != '#' || (hash > lexer->source->text && hash[-1] != '\n')) return false;
  const char *number = hash + 1 + strspn(hash + 1, " \t");
  const char *number_end = number + strspn(number, "0123456789");
  const char *quote = number_end + strspn(number_end, " \t");
  if (number == number_end || *quote != '"') return false;
  size_t length = strcspn(quote + 1, "\"\r\n");
  if (quote[1 + length] != '"') return false;

  Location location = lexer_location(lexer, number, number_end);
  long line = strtol(number, NULL, 10);
  if (line > INT32_MAX / 2) report_error(lexer->context, location, "This line number is out of range");
  LineDirective directive = {source_line_index(lexer->source, location.start) + 1, (int)line,
                             arena_string(lexer->context->arena, quote + 1, length)};
  VECTOR_PUSH(lexer->context->arena, &lexer->source->directives, directive);
  skip_to_line_end(lexer);
  return true;
}

static void skip_blanks(Lexer *lexer) {
  do {
    lexer->next += strspn(lexer->next, " \t\n\r\f");
    while (lexer->next[0] == '(' && lexer->next[1] == '*') {
      literal_skip_comment(lexer);
      lexer->next += strspn(lexer->next, " \t\n\r\f");
    }
  } while (read_line_directive(lexer));
}

// Tokens. Each reader leaves the location to `lexer_next`.

static Token take(Lexer *lexer, TokenKind kind, const char *end) {
  Token token = {.kind = kind, .text = letter_intern_identifier(lexer->context, lexer->next, end)};
  lexer->next = end;
  return token;
}

static bool starts_raw_identifier(const char *text) {
  return text[0] == '\\' && text[1] == '#' && letter_is_lowercase(text + 2);
}

static Token read_lowercase(Lexer *lexer) {
  const char *start = lexer->next, *end = letter_identifier_end(start);
  if (end == start + 1 && *start == '_') return take(lexer, TOKEN_UNDERSCORE, end);
  if (end == start + 3 && is_among(*end, BINDING_OPERATOR_BYTES)) {
    const char *operator_end = end + 1 + strspn(end + 1, DOT_OPERATOR_BYTES);
    if (memcmp(start, "let", 3) == 0) return take(lexer, TOKEN_LET_OPERATOR, operator_end);
    if (memcmp(start, "and", 3) == 0) return take(lexer, TOKEN_AND_OPERATOR, operator_end);
  }
  Token token = take(lexer, TOKEN_LOWERCASE, end);
  const Spelling *keyword = table_get(&lexer->keywords, token.text);
  if (keyword) token.kind = keyword->kind;
  return token;
}

// ~name: or ?name:
static bool read_label(Lexer *lexer, Token *token) {
  const char *start = lexer->next;
  bool is_raw = starts_raw_identifier(start + 1);
  const char *name = start + (is_raw ? 3 : 1), *end = letter_identifier_end(name);
  if (!letter_is_lowercase(name) || *end != ':') return false;
  token->kind = *start == '~' ? TOKEN_LABEL : TOKEN_OPTIONAL_LABEL;
  token->text = letter_intern_identifier(lexer->context, name, end);
  lexer->next = end + 1;
  if (!is_raw && table_get(&lexer->keywords, token->text))
    report_error(lexer->context, lexer_location(lexer, start, end + 1),
                 "%s is a keyword, it cannot be used as label name", token->text->text);
  return true;
}

// The kind of the operator that starts at `text`, and its length, which is 0 when there is none.
static TokenKind classify_operator(const char *text, size_t *length) {
  bool may_hold_hash = is_among(*text, "!~?#");
  *length = 1 + strspn(text + 1, may_hold_hash ? OPERATOR_BYTES "#" : OPERATOR_BYTES);
  if (*length == 2 && text[0] == '!' && text[1] == '=') return TOKEN_COMPARE_OPERATOR;
  if (may_hold_hash) return *text == '#' ? TOKEN_HASH_OPERATOR : TOKEN_PREFIX_OPERATOR;
  if (is_among(*text, "=<>|&$")) return TOKEN_COMPARE_OPERATOR;
  if (is_among(*text, "@^")) return TOKEN_APPEND_OPERATOR;
  if (is_among(*text, "+-")) return TOKEN_ADD_OPERATOR;
  if (text[0] == '*' && text[1] == '*') return TOKEN_POWER_OPERATOR;
  return *text == '.' ? TOKEN_DOT_OPERATOR : TOKEN_MULTIPLY_OPERATOR;
}

static Token read_symbol(Lexer *lexer) {
  const char *start = lexer->next;
  TokenKind kind = TOKEN_END_OF_FILE;
  size_t length = 0;
  if (is_among(*start, "!~?#=<>|&$@^+-*/%") || (*start == '.' && is_among(start[1], DOT_OPERATOR_BYTES)))
    kind = classify_operator(start, &length);
  for (int i = 0; i < COUNT_OF(SYMBOLS); i++) {
    if (SYMBOLS[i].text[0] != *start) continue;
    size_t symbol_length = strlen(SYMBOLS[i].text);
    if (symbol_length < length || strncmp(start, SYMBOLS[i].text, symbol_length) != 0) continue;
    kind = SYMBOLS[i].kind;
    length = symbol_length;
  }
  if (length == 0) letter_report_illegal(lexer->context, lexer->source, start - lexer->source->text);
  return take(lexer, kind, start + length);
}

static Token read_token(Lexer *lexer) {
  const char *start = lexer->next;
  Token token = {0};
  if (start == lexer->end) return take(lexer, TOKEN_END_OF_FILE, start);
  if (letter_is_lowercase(start)) return read_lowercase(lexer);
  if (letter_is_capital(start)) return take(lexer, TOKEN_CAPITALIZED, letter_identifier_end(start));
  if (isdigit((unsigned char)*start))
    return take(lexer, TOKEN_NUMBER, letter_identifier_end(literal_number_end(start)));
  if (starts_raw_identifier(start)) {
    lexer->next += 2;
    return take(lexer, TOKEN_LOWERCASE, letter_identifier_end(start + 2));
  }
  if (*start == '"') return (Token){.kind = TOKEN_STRING, .text = literal_read_string(lexer)};
  if (*start == '\'' && (token.text = literal_read_character(lexer)))
    token.kind = TOKEN_CHARACTER;
  else if (*start == '{' && (token.text = literal_read_quoted_string(lexer)))
    token.kind = start[1] == '%' ? TOKEN_QUOTED_EXTENSION : TOKEN_STRING;
  else if (!is_among(*start, "~?") || !read_label(lexer, &token))
    token = read_symbol(lexer);
  return token;
}

Token lexer_next(Lexer *lexer) {
  skip_blanks(lexer);
  const char *start = lexer->next;
  Token token = read_token(lexer);
  token.location = lexer_location(lexer, start, lexer->next);
  return token;
}
