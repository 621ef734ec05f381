// Splits the IR's text into tokens. A dot is a token of its own: the parser knows whether `a.b` is one name or a field.

#include "ir/text/lexer.h"

#include <ctype.h>
#include <string.h>

#include "ir/text/notation.h"
#include "support/diagnostic.h"
#include "support/text.h"

typedef struct Lexer {
  Context *context;
  const Source *source;
  uint32_t offset, start;
  IrTokens tokens;
} Lexer;

static char peek(const Lexer *lexer, uint32_t ahead) {
  return lexer->offset + ahead < lexer->source->length ? lexer->source->text[lexer->offset + ahead] : '\0';
}
static bool at_end(const Lexer *lexer) { return lexer->offset >= lexer->source->length; }
static bool looking_at(const Lexer *lexer, const char *text) {
  return strncmp(lexer->source->text + lexer->offset, text, strlen(text)) == 0;
}
static bool is_digit(char character) { return character >= '0' && character <= '9'; }

static _Noreturn void fail_at(const Lexer *lexer, uint32_t start, const char *message) {
  report_error(lexer->context, (Location){lexer->source, start, start + 1}, "%s", message);
}

static void skip_comment(Lexer *lexer) {
  uint32_t start = lexer->offset;
  int depth = 0;
  do {
    if (at_end(lexer)) fail_at(lexer, start, "This comment is not closed");
    int change = looking_at(lexer, "(*") - looking_at(lexer, "*)");
    depth += change;
    lexer->offset += change ? 2 : 1;
  } while (depth);
}

static void add_token(Lexer *lexer, IrTokenTag tag, const char *text, size_t length) {
  IrToken token = {tag, 0, intern_bytes(lexer->context, text, length), lexer->start, lexer->offset};
  if (tag == IR_TOKEN_NAME && notation_is_keyword(token.text->text)) token.tag = IR_TOKEN_FIXED;
  VECTOR_PUSH(lexer->context->arena, &lexer->tokens, token);
}

static void add_as_written(Lexer *lexer, IrTokenTag tag) {
  add_token(lexer, tag, lexer->source->text + lexer->start, lexer->offset - lexer->start);
}

static char scan_escape(Lexer *lexer) {
  char first = peek(lexer, 1);
  if (first == 'n' || first == '"' || first == '\\') {
    lexer->offset += 2;
    return first == 'n' ? '\n' : first;
  }
  int code = (first - '0') * 100 + (peek(lexer, 2) - '0') * 10 + (peek(lexer, 3) - '0');
  if (!is_digit(first) || !is_digit(peek(lexer, 2)) || !is_digit(peek(lexer, 3)) || code > 255)
    fail_at(lexer, lexer->offset, "An escape is \\n, \\\", \\\\ or a byte in three decimal digits");
  lexer->offset += 4;
  return (char)code;
}

static void scan_string(Lexer *lexer) {
  Text bytes = {.arena = lexer->context->arena};
  for (lexer->offset++; peek(lexer, 0) != '"';) {
    if (at_end(lexer)) fail_at(lexer, lexer->start, "This string is not closed");
    text_add_char(&bytes, peek(lexer, 0) == '\\' ? scan_escape(lexer) : lexer->source->text[lexer->offset++]);
  }
  lexer->offset++;
  add_token(lexer, IR_TOKEN_STRING, text_string(&bytes), bytes.length);
}

static void scan_quoted(Lexer *lexer) {
  for (lexer->offset++; peek(lexer, 0) != '`'; lexer->offset++)
    if (iscntrl((unsigned char)peek(lexer, 0))) fail_at(lexer, lexer->start, "This quoted name is not closed");
  if (++lexer->offset == lexer->start + 2) fail_at(lexer, lexer->start, "This quoted name is empty");
  add_token(lexer, IR_TOKEN_QUOTED, lexer->source->text + lexer->start + 1, lexer->offset - lexer->start - 2);
}

static void scan_number(Lexer *lexer) {
  for (lexer->offset++;; lexer->offset++) {
    char next = peek(lexer, 0);
    bool is_exponent_sign = (next == '+' || next == '-') && lexer->source->text[lexer->offset - 1] == 'e';
    if (!notation_is_name_character(next) && next != '.' && !is_exponent_sign) break;
  }
  add_as_written(lexer, IR_TOKEN_NUMBER);
}

static void scan_symbol(Lexer *lexer) {
  static const char *const pairs[] = {"->", "<-", "<=", ">=", "==", "!=", "+.", "-.", "*.", "/."};
  uint32_t length = peek(lexer, 0) && strchr("()[],;:=|&@$%.+-*/<>", peek(lexer, 0));
  for (int i = 0; i < COUNT_OF(pairs); i++)
    if (looking_at(lexer, pairs[i])) length = 2;
  if (!length) fail_at(lexer, lexer->start, "This character has no meaning in the IR");
  lexer->offset += length;
  add_as_written(lexer, IR_TOKEN_FIXED);
}

static void scan_token(Lexer *lexer) {
  char first = peek(lexer, 0);
  lexer->start = lexer->offset;
  // What follows a dot is a name even if it starts with a digit, as in `Cons.1`.
  bool follows_dot = lexer->offset > 0 && lexer->source->text[lexer->offset - 1] == '.';
  if (first == '"') {
    scan_string(lexer);
  } else if (first == '`') {
    scan_quoted(lexer);
  } else if (!follows_dot && (is_digit(first) || (first == '-' && is_digit(peek(lexer, 1))))) {
    scan_number(lexer);
  } else if (notation_is_name_character(first)) {
    while (notation_is_name_character(peek(lexer, 0))) lexer->offset++;
    add_as_written(lexer, IR_TOKEN_NAME);
    if (follows_dot) VECTOR_LAST(lexer->tokens).tag = IR_TOKEN_NAME;
  } else {
    scan_symbol(lexer);
  }
}

static void pair_parentheses(Lexer *lexer) {
  VECTOR(int) open = {0};
  FOR_EACH(IrToken, token, lexer->tokens) {
    if (token.tag != IR_TOKEN_FIXED) continue;
    if (name_is(token.text, "(")) VECTOR_PUSH(lexer->context->arena, &open, token_index);
    if (!name_is(token.text, ")")) continue;
    if (!open.count) fail_at(lexer, token.start, "This parenthesis closes nothing");
    lexer->tokens.items[VECTOR_POP(&open)].partner = token_index;
  }
  if (open.count) fail_at(lexer, lexer->tokens.items[VECTOR_LAST(open)].start, "This parenthesis is not closed");
}

IrTokens ir_tokenize(Context *context, const Source *source) {
  Lexer lexer = {.context = context, .source = source};
  while (!at_end(&lexer)) {
    if (isspace((unsigned char)peek(&lexer, 0)))
      lexer.offset++;
    else if (looking_at(&lexer, "(*"))
      skip_comment(&lexer);
    else
      scan_token(&lexer);
  }
  lexer.start = lexer.offset;
  add_as_written(&lexer, IR_TOKEN_END);
  pair_parentheses(&lexer);
  return lexer.tokens;
}
