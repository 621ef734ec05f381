// Strings, characters and numbers. Strings and characters share one reader of escapes.

#include "frontend/syntax/literal.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/syntax/letter.h"
#include "support/diagnostic.h"

// 36 for a byte that is no digit in any base.
static int digit_value(char digit) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  int letter = digit | 0x20;
  return letter >= 'a' && letter <= 'z' ? letter - 'a' + 10 : 36;
}

// -1 unless there are `count` digits.
static int read_digits(const char *text, int count, int base) {
  int value = 0;
  for (int i = 0; i < count; i++) {
    if (digit_value(text[i]) >= base) return -1;
    value = value * base + digit_value(text[i]);
  }
  return value;
}

typedef struct Escape {
  int value; // -1 when the backslash starts no escape of one byte; above 255 when it is out of range
  int length;
} Escape;

static Escape read_escape(const char *backslash) {
  switch (backslash[1]) {
  case 'n': return (Escape){'\n', 2};
  case 't': return (Escape){'\t', 2};
  case 'b': return (Escape){'\b', 2};
  case 'r': return (Escape){'\r', 2};
  case '\\':
  case '"':
  case '\'':
  case ' ': return (Escape){backslash[1], 2};
  case 'o': return (Escape){read_digits(backslash + 2, 3, 8), 5};
  case 'x': return (Escape){read_digits(backslash + 2, 2, 16), 4};
  default: return (Escape){read_digits(backslash + 1, 3, 10), 4};
  }
}

static _Noreturn void illegal_escape(Lexer *lexer, const char *start, int length, const char *reason) {
  report_error(lexer->context, lexer_location(lexer, start, start + length),
               "Illegal backslash escape in string or character (%.*s)%s", length, start, reason);
}

static char escaped_byte(Lexer *lexer, const char *backslash, Escape escape) {
  if (escape.value > 255) illegal_escape(lexer, backslash, escape.length, ": the codes of characters end at 255");
  return (char)escape.value;
}

// Past the line end at `text`, or NULL.
static const char *after_newline(const char *text) {
  while (*text == '\r') text++;
  return *text == '\n' ? text + 1 : NULL;
}

// \u{1F42B}
static bool read_unicode_escape(Lexer *lexer) {
  const char *start = lexer->next;
  if (strncmp(start, "\\u{", 3) != 0) return false;
  int digits = 0;
  while (digit_value(start[3 + digits]) < 16) digits++;
  if (digits == 0 || start[3 + digits] != '}') return false;
  if (digits > 6) illegal_escape(lexer, start, digits + 4, ": it may have 1 to 6 hexadecimal digits");
  int code = read_digits(start + 3, digits, 16);
  if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
    illegal_escape(lexer, start, digits + 4, ": it is not a Unicode scalar value");
  text_add_utf8(&lexer->scratch, code);
  lexer->next += digits + 4;
  return true;
}

static void read_string_escape(Lexer *lexer) {
  const char *backslash = lexer->next, *next_line = after_newline(backslash + 1);
  Escape escape = read_escape(backslash);
  if (next_line) {
    lexer->next = next_line + strspn(next_line, " \t");
  } else if (escape.value >= 0) {
    text_add_char(&lexer->scratch, escaped_byte(lexer, backslash, escape));
    lexer->next += escape.length;
  } else if (!read_unicode_escape(lexer)) {
    if (backslash + 1 < lexer->end)
      report_warning(lexer->context, lexer_location(lexer, backslash, backslash + 2), "14 [illegal-backslash]",
                     "this backslash starts no escape, so it stands for itself. Write \\\\ to say so.");
    text_add_char(&lexer->scratch, *lexer->next++);
  }
}

static _Noreturn void unterminated_string(Lexer *lexer, const char *start, const char *end) {
  report_error(lexer->context, lexer_location(lexer, start, end), "String literal not terminated");
}

const Name *literal_read_string(Lexer *lexer) {
  const char *start = lexer->next++;
  lexer->scratch.length = 0;
  while (*lexer->next != '"') {
    if (lexer->next == lexer->end) unterminated_string(lexer, start, start + 1);
    if (*lexer->next == '\\')
      read_string_escape(lexer);
    else
      text_add_char(&lexer->scratch, *lexer->next++);
  }
  lexer->next++;
  return intern_bytes(lexer->context, text_string(&lexer->scratch), lexer->scratch.length);
}

// {id|text|id}, and the same with an extension's name after the brace.
const Name *literal_read_quoted_string(Lexer *lexer) {
  const char *start = lexer->next, *id = start + 1;
  if (*id == '%') {
    id += id[1] == '%' ? 2 : 1;
    while (*(id = letter_identifier_end(id)) == '.') id++;
    id += strspn(id, " \t");
  }
  size_t id_length = letter_lowercase_end(id) - id;
  if (id[id_length] != '|') return NULL;
  const char *text = id + id_length + 1;
  for (const char *bar = text; bar < lexer->end; bar++) {
    if (*bar != '|' || strncmp(bar + 1, id, id_length) != 0 || bar[1 + id_length] != '}') continue;
    lexer->next = bar + id_length + 2;
    return intern_bytes(lexer->context, text, bar - text);
  }
  unterminated_string(lexer, start, text);
}

// Past the character literal at `quote`, or NULL.
static const char *character_end(const Lexer *lexer, const char *quote) {
  const char *close = after_newline(quote + 1);
  if (quote[1] == '\\') {
    Escape escape = read_escape(quote + 1);
    if (escape.value >= 0) close = quote + 1 + escape.length;
  } else if (!close && quote + 1 < lexer->end && quote[1] != '\'' && quote[1] != '\r') {
    close = quote + 2;
  }
  return close && *close == '\'' ? close + 1 : NULL;
}

const Name *literal_read_character(Lexer *lexer) {
  const char *quote = lexer->next, *end = character_end(lexer, quote);
  if (!end) {
    if (quote[1] == '\\' && quote + 2 < lexer->end && quote[2] != '#') illegal_escape(lexer, quote, 3, "");
    if (quote[1] == '\'')
      report_error(lexer->context, lexer_location(lexer, quote, quote + 2),
                   "Illegal empty character literal ''\nHint: Did you mean ' ' or a type variable 'a?");
    return NULL;
  }
  char byte = quote[1] == '\\' ? escaped_byte(lexer, quote + 1, read_escape(quote + 1)) : end[-2];
  lexer->next = end;
  return intern_bytes(lexer->context, &byte, 1);
}

static void skip_string_in_comment(Lexer *lexer, const char *comment) {
  const char *quote = lexer->next++;
  for (; *lexer->next != '"'; lexer->next++) {
    if (lexer->next == lexer->end)
      report_error(lexer->context, lexer_location(lexer, comment, comment + 2),
                   "This comment contains an unterminated string literal, which starts on line %d",
                   source_position(lexer->source, lexer_location(lexer, quote, quote).start).line);
    if (*lexer->next == '\\' && lexer->next + 1 < lexer->end) lexer->next++;
  }
  lexer->next++;
}

void literal_skip_comment(Lexer *lexer) {
  const char *start = lexer->next;
  int depth = 0;
  do {
    const char *next = lexer->next;
    if (next == lexer->end)
      report_error(lexer->context, lexer_location(lexer, start, start + 2), "Comment not terminated");
    if ((next[0] == '(' && next[1] == '*') || (next[0] == '*' && next[1] == ')')) {
      depth += next[0] == '(' ? 1 : -1;
      lexer->next += 2;
    } else if (*next == '"') {
      skip_string_in_comment(lexer, start);
    } else if (*next == '\'') {
      const char *end = character_end(lexer, next);
      lexer->next = end ? end : next + (next[1] == '\'' ? 2 : 1);
    } else if (letter_is_lowercase(next) || letter_is_capital(next)) {
      lexer->next = letter_identifier_end(next); // the quote of `x'` starts no character
    } else if (*next != '{' || !literal_read_quoted_string(lexer)) {
      lexer->next++;
    }
  } while (depth > 0);
}

static int number_base(const char *text) {
  if (text[0] != '0') return 10;
  int letter = text[1] | 0x20, base = letter == 'x' ? 16 : letter == 'o' ? 8 : letter == 'b' ? 2 : 10;
  return base != 10 && digit_value(text[2]) < base ? base : 10;
}

static const char *skip_digits(const char *text, int base) {
  while (digit_value(*text) < base || *text == '_') text++;
  return text;
}

static const char *integer_part_end(const char *text) {
  int base = number_base(text);
  return skip_digits(base == 10 ? text : text + 2, base);
}

const char *literal_number_end(const char *text) {
  int base = number_base(text);
  text = integer_part_end(text);
  if (base < 10) return text;
  if (*text == '.') text = skip_digits(text + 1, base);
  if ((*text | 0x20) != (base == 10 ? 'e' : 'p')) return text;
  const char *exponent = text + (text[1] == '+' || text[1] == '-' ? 2 : 1);
  return digit_value(*exponent) < 10 ? skip_digits(exponent, 10) : text;
}

typedef struct IntegerType {
  const char *suffix, *name;
  int bits;
} IntegerType;

static const IntegerType INTEGER_TYPES[] = {
    [SYNTAX_CONSTANT_INT] = {"", "int", 63},
    [SYNTAX_CONSTANT_INT32] = {"l", "int32", 32},
    [SYNTAX_CONSTANT_INT64] = {"L", "int64", 64},
    [SYNTAX_CONSTANT_NATIVEINT] = {"n", "nativeint", 64},
};

static SyntaxConstant wrapped_integer(SyntaxConstantTag tag, uint64_t value) {
  int spare = 64 - INTEGER_TYPES[tag].bits;
  return (SyntaxConstant){.tag = tag, .integer = (int64_t)(value << spare) >> spare};
}

// A decimal literal may reach the magnitude of the least integer, since its sign is a token of its own. A literal in
// another base may use every bit.
static SyntaxConstant integer_value(Context *context, Token token, const char *end, SyntaxConstantTag tag) {
  const IntegerType *type = &INTEGER_TYPES[tag];
  int base = number_base(token.text->text);
  uint64_t value = 0, limit = base == 10 ? UINT64_C(1) << (type->bits - 1) : UINT64_MAX >> (64 - type->bits);
  for (const char *digit = token.text->text + (base == 10 ? 0 : 2); digit < end; digit++) {
    if (*digit == '_') continue;
    if (value > (limit - digit_value(*digit)) / base)
      report_error(context, token.location, "Integer literal exceeds the range of representable integers of type %s",
                   type->name);
    value = value * base + digit_value(*digit);
  }
  return wrapped_integer(tag, value);
}

static SyntaxConstant float_value(Context *context, const Name *text) {
  char *digits = arena_allocate(context->arena, text->length + 1);
  for (int from = 0, to = 0; from < text->length; from++)
    if (text->text[from] != '_') digits[to++] = text->text[from];
  return (SyntaxConstant){.tag = SYNTAX_CONSTANT_FLOAT, .real = strtod(digits, NULL)};
}

SyntaxConstant literal_number(Context *context, Token token) {
  const char *text = token.text->text, *suffix = literal_number_end(text);
  bool is_integer = suffix == integer_part_end(text);
  if (!is_integer && !*suffix) return float_value(context, token.text);
  for (int tag = 0; is_integer && tag < COUNT_OF(INTEGER_TYPES); tag++)
    if (strcmp(suffix, INTEGER_TYPES[tag].suffix) == 0) return integer_value(context, token, suffix, tag);
  report_error(context, token.location, "Invalid literal %s", text);
}

SyntaxConstant literal_negate(SyntaxConstant number) {
  if (number.tag == SYNTAX_CONSTANT_FLOAT) return (SyntaxConstant){.tag = number.tag, .real = -number.real};
  return wrapped_integer(number.tag, -(uint64_t)number.integer);
}
