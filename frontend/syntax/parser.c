// The parser's entry points and its machinery: the token stream, errors, the limit on nesting, and attributes, which
// may follow nearly anything.

#include "frontend/syntax/parser.h"

#include <string.h>

#include "frontend/syntax/grammar.h"
#include "support/diagnostic.h"

TokenKind parser_peek(Parser *parser, int distance) {
  if (distance == 0) return parser->token.kind;
  while (parser->ahead.count - parser->ahead_first < distance)
    VECTOR_PUSH(parser->arena, &parser->ahead, lexer_next(&parser->lexer));
  return parser->ahead.items[parser->ahead_first + distance - 1].kind;
}

Token parser_advance(Parser *parser) {
  Token taken = parser->token;
  parser->previous_end = taken.location.end;
  parser->token = parser->ahead.count ? parser->ahead.items[parser->ahead_first++] : lexer_next(&parser->lexer);
  if (parser->ahead_first == parser->ahead.count) parser->ahead_first = parser->ahead.count = 0;
  return taken;
}

bool parser_accept(Parser *parser, TokenKind kind) {
  if (!parser_at(parser, kind)) return false;
  parser_advance(parser);
  return true;
}

void parser_expect(Parser *parser, TokenKind kind) {
  if (!parser_accept(parser, kind)) parser_fail(parser, arena_format(parser->arena, "\"%s\"", lexer_spelling(kind)));
}

void parser_close(Parser *parser, Token opening, TokenKind kind) {
  if (parser_accept(parser, kind)) return;
  parser_fail(parser,
              arena_format(parser->arena, "\"%s\" to go with the \"%s\" on line %d", lexer_spelling(kind),
                           opening.text->text, source_position(opening.location.source, opening.location.start).line));
}

static const char OBJECTS[] = "Objects and classes", EXTENSIONS[] = "Extension nodes";

// The feature that a token belongs to, wherever the rest of the grammar has no use for it.
static const char *missing_feature(TokenKind kind) {
  switch (kind) {
  case TOKEN_OBJECT:
  case TOKEN_CLASS:
  case TOKEN_NEW:
  case TOKEN_LEFT_OVERRIDE: return OBJECTS;
  case TOKEN_EFFECT: return "Effect handlers";
  case TOKEN_EXTENSION:
  case TOKEN_ITEM_EXTENSION:
  case TOKEN_QUOTED_EXTENSION:
  case TOKEN_PERCENT: return EXTENSIONS;
  default: return NULL;
  }
}

static _Noreturn void refuse(Parser *parser, const char *feature) {
  report_error(parser->context, parser->token.location, "%s are not supported by percaml", feature);
}

void parser_refuse_objects(Parser *parser) { refuse(parser, OBJECTS); }

void parser_fail(Parser *parser, const char *expected) {
  const char *feature = missing_feature(parser->token.kind);
  if (feature) refuse(parser, feature);
  report_error(parser->context, parser->token.location, "Syntax error: expected %s%s", expected,
               parser_at(parser, TOKEN_END_OF_FILE) ? ", but the file ends here" : "");
}

void parser_deepen(Parser *parser, int cost) {
  parser->nesting.deepest += cost;
  if (parser->nesting.deepest > NESTING_LIMIT)
    report_error(parser->context, parser->token.location,
                 "This program is nested too deeply: the limit is %d levels of brackets, or %d links in a chain of "
                 "operators or bindings",
                 NESTING_LIMIT / NESTING_BRACKET, NESTING_LIMIT / NESTING_LINK);
}

Nesting parser_enter(Parser *parser, int cost) {
  Nesting outer = parser->nesting;
  parser->nesting = (Nesting){.depth = outer.depth + cost, .deepest = outer.depth};
  parser_deepen(parser, cost);
  return outer;
}

void parser_leave(Parser *parser, Nesting outer) {
  if (outer.deepest < parser->nesting.deepest) outer.deepest = parser->nesting.deepest;
  parser->nesting = outer;
}

// Attributes

static int bracket_balance(TokenKind kind) {
  switch (kind) {
  case TOKEN_LEFT_BRACKET:
  case TOKEN_LEFT_ARRAY:
  case TOKEN_LEFT_AT_LEAST:
  case TOKEN_LEFT_AT_MOST:
  case TOKEN_ATTRIBUTE:
  case TOKEN_ITEM_ATTRIBUTE:
  case TOKEN_FLOATING_ATTRIBUTE:
  case TOKEN_EXTENSION:
  case TOKEN_ITEM_EXTENSION: return 1;
  case TOKEN_RIGHT_BRACKET:
  case TOKEN_RIGHT_ARRAY: return -1;
  default: return 0;
  }
}

// The number of tokens before the bracket that closes the attribute.
static int payload_length(Parser *parser) {
  int length = 0;
  for (int depth = 0; parser_peek(parser, length) != TOKEN_END_OF_FILE; length++)
    if ((depth += bracket_balance(parser_peek(parser, length))) < 0) break;
  return length;
}

// A payload that is meant for another tool may use any feature, so it is skipped unless it is a structure that we can
// parse. The outermost payload is searched for all those in it.
static bool payload_is_foreign(Parser *parser) {
  if (parser_at(parser, TOKEN_COLON) || parser_at(parser, TOKEN_QUESTION)) return true;
  if (parser->is_in_payload) return false;
  for (int i = 0, length = payload_length(parser); i < length; i++) {
    TokenKind kind = parser_peek(parser, i);
    if (missing_feature(kind) || kind == TOKEN_HASH || kind == TOKEN_LESS) return true;
  }
  return false;
}

static SyntaxItems parse_payload(Parser *parser) {
  if (payload_is_foreign(parser)) {
    for (int length = payload_length(parser); length > 0; length--) parser_advance(parser);
    return (SyntaxItems){0};
  }
  bool was_in_payload = parser->is_in_payload;
  parser->is_in_payload = true;
  SyntaxItems payload = parse_structure(parser);
  parser->is_in_payload = was_in_payload;
  return payload;
}

// attribute-name: word {. word}, where a keyword is a word too
static const Name *parse_attribute_name(Parser *parser) {
  Text name = {.arena = parser->arena};
  do {
    TokenKind kind = parser->token.kind;
    if (kind != TOKEN_LOWERCASE && kind != TOKEN_CAPITALIZED && (kind < TOKEN_AND || kind > TOKEN_WITH))
      parser_fail(parser, "the name of an attribute");
    text_format(&name, name.length ? ".%s" : "%s", parser_advance(parser).text->text);
  } while (parser_accept(parser, TOKEN_DOT));
  static const char prefix[] = "ocaml.";
  return intern(parser->context, name.bytes + (strncmp(name.bytes, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0));
}

// attribute: ("[@" | "[@@" | "[@@@") attribute-name payload "]"
SyntaxAttribute parse_attribute(Parser *parser) {
  Token opening = parser_advance(parser);
  SyntaxAttribute attribute = {.name = parse_attribute_name(parser)};
  attribute.payload = parse_payload(parser);
  parser_close(parser, opening, TOKEN_RIGHT_BRACKET);
  attribute.location = parser_since(parser, opening.location.start);
  return attribute;
}

void parse_attributes(Parser *parser, SyntaxAttributes *attributes) {
  while (parser_at(parser, TOKEN_ATTRIBUTE)) VECTOR_PUSH(parser->arena, attributes, parse_attribute(parser));
}

void parse_item_attributes(Parser *parser, SyntaxAttributes *attributes) {
  while (parser_at(parser, TOKEN_ITEM_ATTRIBUTE)) VECTOR_PUSH(parser->arena, attributes, parse_attribute(parser));
}

SyntaxAttributes parse_keyword(Parser *parser) {
  SyntaxAttributes attributes = {0};
  parser_advance(parser);
  parse_attributes(parser, &attributes);
  return attributes;
}

void parser_add_attributes(Parser *parser, SyntaxAttributes *attributes, SyntaxAttributes more) {
  FOR_EACH(SyntaxAttribute, attribute, more) VECTOR_PUSH(parser->arena, attributes, attribute);
}

// Files

static SyntaxItems parse_file(Context *context, Source *source, SyntaxItems parse_items(Parser *)) {
  Parser parser = {.context = context, .arena = context->arena, .lexer = lexer_start(context, source)};
  parser_advance(&parser);
  SyntaxItems items = parse_items(&parser);
  if (parser_at(&parser, TOKEN_IN))
    report_error(context, parser.token.location,
                 "Syntax error: this \"in\" goes with no \"let\"\nHint: An expression among definitions needs "
                 "\"let () =\" or \";;\" before it.");
  if (!parser_at(&parser, TOKEN_END_OF_FILE))
    parser_fail(&parser, parse_items == parse_structure ? "a definition" : "a declaration");
  return items;
}

SyntaxItems parse_implementation(Context *context, Source *source) {
  return parse_file(context, source, parse_structure);
}

SyntaxItems parse_interface(Context *context, Source *source) { return parse_file(context, source, parse_signature); }
