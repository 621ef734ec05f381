// The parser's cursor: looking at tokens, taking them, and reporting errors.

#include "ir/text/reader.h"

#include "ir/signature.h"
#include "support/diagnostic.h"

const IrToken *reader_peek(const Reader *reader, int ahead) {
  int position = reader->position + ahead;
  return &reader->tokens.items[position < reader->tokens.count ? position : reader->tokens.count - 1];
}

bool reader_is_name(const IrToken *token) { return token->tag == IR_TOKEN_NAME || token->tag == IR_TOKEN_QUOTED; }

bool reader_sees(const Reader *reader, int ahead, const char *fixed) {
  const IrToken *token = reader_peek(reader, ahead);
  return token->tag == IR_TOKEN_FIXED && name_is(token->text, fixed);
}

bool reader_accept(Reader *reader, const char *fixed) {
  bool is_there = reader_sees(reader, 0, fixed);
  reader->position += is_there;
  return is_there;
}

void reader_expect(Reader *reader, const char *fixed) {
  if (!reader_accept(reader, fixed)) reader_expected(reader, arena_format(reader->arena, "\"%s\"", fixed));
}

bool reader_accept_word(Reader *reader, const char *word) {
  const IrToken *token = reader_peek(reader, 0);
  bool is_there = token->tag == IR_TOKEN_NAME && name_is(token->text, word);
  reader->position += is_there;
  return is_there;
}

static bool starts_operand(const Reader *reader, int ahead) {
  static const char *const starters[] = {"$", "true", "false", "NULL", "rec"};
  const IrToken *token = reader_peek(reader, ahead);
  if (token->tag != IR_TOKEN_FIXED) return token->tag != IR_TOKEN_END;
  // A space tells `peek @g` from the construction `peek@ru(x)`.
  if (name_is(token->text, "@")) return token->start > reader_peek(reader, ahead - 1)->end;
  return words_find((Words){starters, COUNT_OF(starters)}, token->text->text) >= 0;
}

bool reader_accept_prefix(Reader *reader, const char *word) {
  return name_is(reader_peek(reader, 0)->text, word) && starts_operand(reader, 1) && reader_accept_word(reader, word);
}

bool reader_has_item(Reader *reader, int index, const char *brackets) {
  if (index == 0) reader_expect(reader, (char[]){brackets[0], '\0'});
  if (reader_accept(reader, brackets + 1)) return false;
  if (index > 0 && !reader_accept(reader, ","))
    reader_expected(reader, arena_format(reader->arena, "\",\" or \"%s\"", brackets + 1));
  return true;
}

int reader_path_length(const Reader *reader) {
  if (reader_peek(reader, 0)->tag != IR_TOKEN_NAME) return reader_is_name(reader_peek(reader, 0));
  int length = 1;
  while (reader_sees(reader, length, ".") && reader_peek(reader, length + 1)->tag == IR_TOKEN_NAME &&
         reader_peek(reader, length - 1)->end + 1 == reader_peek(reader, length + 1)->start)
    length += 2;
  return length;
}

Location reader_since(const Reader *reader, int first) {
  int last = reader->position > first ? reader->position - 1 : first;
  return (Location){reader->source, reader->tokens.items[first].start, reader->tokens.items[last].end};
}

void reader_fail(const Reader *reader, int first, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const char *message = arena_vformat(reader->arena, format, arguments);
  va_end(arguments);
  report_error(reader->program->context, reader_since(reader, first), "%s", message);
}

void reader_expected(Reader *reader, const char *what) {
  reader_fail(reader, reader->position, "Syntax error: %s expected", what);
}

const Name *read_name(Reader *reader) {
  if (!reader_is_name(reader_peek(reader, 0))) reader_expected(reader, "a name");
  return reader->tokens.items[reader->position++].text;
}

const Name *read_path(Reader *reader) {
  int length = reader_path_length(reader);
  if (length <= 1) return read_name(reader);
  uint32_t start = reader_peek(reader, 0)->start, end = reader_peek(reader, length - 1)->end;
  reader->position += length;
  return intern_bytes(reader->program->context, reader->source->text + start, end - start);
}

const Name *read_string(Reader *reader) {
  if (reader_peek(reader, 0)->tag != IR_TOKEN_STRING) reader_expected(reader, "a string");
  return reader->tokens.items[reader->position++].text;
}

int read_word(Reader *reader, Words words, const char *what) {
  const IrToken *token = reader_peek(reader, 0);
  int value = token->tag == IR_TOKEN_NAME ? words_find(words, token->text->text) : -1;
  if (value < 0) reader_expected(reader, what);
  reader->position++;
  return value;
}

Kind read_kind(Reader *reader) {
  for (Kind kind = KIND_VALUE; kind <= KIND_TOKEN; kind++)
    if (reader_accept_word(reader, kind_name(kind))) return kind;
  reader_expected(reader, "a kind");
}

void *read_declared(Reader *reader, const Table *table, const char *what) {
  int first = reader->position;
  const Name *name = read_path(reader);
  void *found = table_get(table, name);
  if (!found) reader_fail(reader, first, "Unbound %s %s", what, name->text);
  return found;
}
