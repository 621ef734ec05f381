// The rules for names, qualified names and constants.

#include "frontend/syntax/grammar.h"
#include "frontend/syntax/literal.h"

static SyntaxName take_name(Parser *parser, TokenKind kind, const char *expected) {
  if (!parser_at(parser, kind)) parser_fail(parser, expected);
  Token token = parser_advance(parser);
  return (SyntaxName){token.text, token.location};
}

SyntaxName parse_lowercase(Parser *parser) { return take_name(parser, TOKEN_LOWERCASE, "a lowercase name"); }

static SyntaxName parse_capitalized(Parser *parser) {
  return take_name(parser, TOKEN_CAPITALIZED, "a capitalized name");
}

SyntaxName parse_identifier(Parser *parser) {
  return take_name(parser, parser_at(parser, TOKEN_CAPITALIZED) ? TOKEN_CAPITALIZED : TOKEN_LOWERCASE, "a name");
}

// module-name: Capitalized | _
SyntaxName parse_module_name(Parser *parser) {
  if (parser_at(parser, TOKEN_UNDERSCORE)) return (SyntaxName){NULL, parser_advance(parser).location};
  return parse_capitalized(parser);
}

// tag: ` identifier
SyntaxName parse_tag(Parser *parser) {
  uint32_t start = parser_offset(parser);
  parser_expect(parser, TOKEN_BACKQUOTE);
  const Name *name = parse_identifier(parser).name;
  return (SyntaxName){name, parser_since(parser, start)};
}

static bool is_operator(TokenKind kind) {
  switch (kind) {
  case TOKEN_AMPERSAND:
  case TOKEN_AMPERSANDS:
  case TOKEN_BANG:
  case TOKEN_BARS:
  case TOKEN_COLON_EQUAL:
  case TOKEN_EQUAL:
  case TOKEN_GREATER:
  case TOKEN_LESS:
  case TOKEN_MINUS:
  case TOKEN_MINUS_DOT:
  case TOKEN_OR:
  case TOKEN_PERCENT:
  case TOKEN_PLUS:
  case TOKEN_PLUS_DOT:
  case TOKEN_PLUS_EQUAL:
  case TOKEN_STAR: return true;
  default: return kind >= TOKEN_COMPARE_OPERATOR && kind <= TOKEN_AND_OPERATOR;
  }
}

bool parser_at_operator_name(Parser *parser) {
  if (!parser_at(parser, TOKEN_LEFT_PAREN)) return false;
  TokenKind inside = parser_peek(parser, 1);
  return inside == TOKEN_DOT_OPERATOR || (is_operator(inside) && parser_peek(parser, 2) == TOKEN_RIGHT_PAREN);
}

// END_OF_FILE for a token that opens no index.
TokenKind parser_closing_bracket(TokenKind opening) {
  switch (opening) {
  case TOKEN_LEFT_PAREN: return TOKEN_RIGHT_PAREN;
  case TOKEN_LEFT_BRACKET: return TOKEN_RIGHT_BRACKET;
  case TOKEN_LEFT_BRACE: return TOKEN_RIGHT_BRACE;
  default: return TOKEN_END_OF_FILE;
  }
}

const Name *parser_index_name(Parser *parser, const Name *dot_operator, TokenKind opening, bool has_many,
                              bool is_store) {
  return intern(parser->context, arena_format(parser->arena, "%s%s%s%s%s", dot_operator->text, lexer_spelling(opening),
                                              has_many ? ";.." : "", lexer_spelling(parser_closing_bracket(opening)),
                                              is_store ? "<-" : ""));
}

// index-operator: dot-operator bracket [; ..] bracket [<-]
static const Name *parse_index_operator(Parser *parser) {
  const Name *dot_operator = parser_advance(parser).text;
  if (!parser_closing_bracket(parser->token.kind)) parser_fail(parser, "an opening bracket");
  Token opening = parser_advance(parser);
  bool has_many = parser_accept(parser, TOKEN_SEMICOLON);
  if (has_many) parser_expect(parser, TOKEN_DOTS);
  parser_close(parser, opening, parser_closing_bracket(opening.kind));
  return parser_index_name(parser, dot_operator, opening.kind, has_many, parser_accept(parser, TOKEN_LEFT_ARROW));
}

// value-name: lowercase | ( operator ) | ( index-operator )
SyntaxName parse_value_name(Parser *parser) {
  if (!parser_at_operator_name(parser)) return parse_lowercase(parser);
  Token opening = parser_advance(parser);
  const Name *name = parser_at(parser, TOKEN_DOT_OPERATOR) ? parse_index_operator(parser) : parser_advance(parser).text;
  parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  return (SyntaxName){name, parser_since(parser, opening.location.start)};
}

bool parser_at_constructor_name(Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_CAPITALIZED:
  case TOKEN_TRUE:
  case TOKEN_FALSE: return true;
  case TOKEN_LEFT_BRACKET: return parser_peek(parser, 1) == TOKEN_RIGHT_BRACKET;
  case TOKEN_LEFT_PAREN: return parser_peek(parser, 1) == TOKEN_RIGHT_PAREN || parser_peek(parser, 1) == TOKEN_CONS;
  default: return false;
  }
}

// constructor-name: Capitalized | true | false | "[" "]" | ( ) | ( :: )
SyntaxName parse_constructor_name(Parser *parser) {
  if (!parser_at_constructor_name(parser)) parser_fail(parser, "the name of a constructor");
  Token first = parser_advance(parser);
  const Name *name = first.text;
  if (first.kind == TOKEN_LEFT_BRACKET || first.kind == TOKEN_LEFT_PAREN) {
    bool is_cons = parser_accept(parser, TOKEN_CONS);
    name = intern(parser->context, is_cons ? "::" : first.kind == TOKEN_LEFT_PAREN ? "()" : "[]");
    parser_close(parser, first, parser_closing_bracket(first.kind));
  }
  return (SyntaxName){name, parser_since(parser, first.location.start)};
}

SyntaxPath *parser_path(Parser *parser, SyntaxPath *prefix, SyntaxName name) {
  SyntaxPath *path = NEW(parser->arena, SyntaxPath);
  *path = (SyntaxPath){.tag = prefix ? SYNTAX_PATH_DOT : SYNTAX_PATH_NAME,
                       .location = prefix ? location_span(prefix->location, name.location) : name.location,
                       .name = name.name,
                       .prefix = prefix};
  return path;
}

static SyntaxPath *parse_path_argument(Parser *parser, SyntaxPath *functor) {
  Token opening = parser_advance(parser);
  SyntaxPath *path = NEW(parser->arena, SyntaxPath);
  *path = (SyntaxPath){.tag = SYNTAX_PATH_APPLY, .prefix = functor, .argument = parse_extended_module_path(parser)};
  parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  path->location = parser_since(parser, functor->location.start);
  return path;
}

static SyntaxPath *parse_modules(Parser *parser, bool may_apply) {
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxPath *path = parser_path(parser, NULL, parse_capitalized(parser));
  for (;; parser_deepen(parser, NESTING_BRACKET)) {
    if (may_apply && parser_at(parser, TOKEN_LEFT_PAREN)) {
      path = parse_path_argument(parser, path);
    } else if (parser_at(parser, TOKEN_DOT) && parser_peek(parser, 1) == TOKEN_CAPITALIZED) {
      parser_advance(parser);
      path = parser_path(parser, path, parse_capitalized(parser));
    } else {
      break;
    }
  }
  parser_leave(parser, outer);
  return path;
}

// module-path: Capitalized {. Capitalized}
SyntaxPath *parse_module_path(Parser *parser) { return parse_modules(parser, false); }

// extended-module-path: Capitalized {. Capitalized | ( extended-module-path )}
SyntaxPath *parse_extended_module_path(Parser *parser) { return parse_modules(parser, true); }

static SyntaxPath *parse_lowercase_path(Parser *parser, bool may_apply) {
  SyntaxPath *prefix = parser_at(parser, TOKEN_CAPITALIZED) ? parse_modules(parser, may_apply) : NULL;
  if (prefix) parser_expect(parser, TOKEN_DOT);
  return parser_path(parser, prefix, parse_lowercase(parser));
}

// field-path: [module-path .] lowercase
SyntaxPath *parse_field_path(Parser *parser) { return parse_lowercase_path(parser, false); }

// type-path: [extended-module-path .] lowercase
SyntaxPath *parse_type_path(Parser *parser) { return parse_lowercase_path(parser, true); }

// module-type-path: [extended-module-path .] identifier
SyntaxPath *parse_module_type_path(Parser *parser) {
  SyntaxPath *prefix = parser_at(parser, TOKEN_CAPITALIZED) ? parse_extended_module_path(parser) : NULL;
  if (prefix && prefix->tag != SYNTAX_PATH_APPLY && !parser_at(parser, TOKEN_DOT)) return prefix;
  if (prefix) parser_expect(parser, TOKEN_DOT);
  return parser_path(parser, prefix, parse_identifier(parser));
}

// constructor-path: module-path [. ( :: )] | constructor-name
SyntaxPath *parse_constructor_path(Parser *parser) {
  if (!parser_at(parser, TOKEN_CAPITALIZED)) return parser_path(parser, NULL, parse_constructor_name(parser));
  SyntaxPath *path = parse_module_path(parser);
  if (!parser_at(parser, TOKEN_DOT) || parser_peek(parser, 1) != TOKEN_LEFT_PAREN ||
      parser_peek(parser, 2) != TOKEN_CONS)
    return path;
  parser_advance(parser);
  return parser_path(parser, path, parse_constructor_name(parser));
}

// constant: number | character | string
SyntaxConstant parse_constant(Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_NUMBER: return literal_number(parser->context, parser_advance(parser));
  case TOKEN_STRING: return (SyntaxConstant){.tag = SYNTAX_CONSTANT_STRING, .string = parser_advance(parser).text};
  case TOKEN_CHARACTER:
    return (SyntaxConstant){.tag = SYNTAX_CONSTANT_CHAR,
                            .integer = (unsigned char)parser_advance(parser).text->text[0]};
  default: parser_fail(parser, "a constant");
  }
}
