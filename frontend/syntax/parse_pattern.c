// The rules for patterns. Their infix forms are parsed by precedence climbing.

#include "frontend/syntax/grammar.h"
#include "frontend/syntax/literal.h"
#include "support/diagnostic.h"

typedef enum Level { LEVEL_NONE, LEVEL_ALIAS, LEVEL_OR, LEVEL_TUPLE, LEVEL_ATTRIBUTE, LEVEL_CONS, LEVEL_OPERAND } Level;

static SyntaxPattern *parse_pattern_at(Parser *parser, Level lowest);

static SyntaxPattern *finish(Parser *parser, uint32_t start, SyntaxPattern pattern) {
  pattern.location = parser_since(parser, start);
  return arena_copy(parser->arena, &pattern, sizeof pattern);
}

SyntaxPattern *parser_variable_pattern(Parser *parser, SyntaxName name) {
  SyntaxPattern pattern = {.tag = SYNTAX_PATTERN_VARIABLE, .location = name.location, .name = name};
  return arena_copy(parser->arena, &pattern, sizeof pattern);
}

static SyntaxPattern *constrain(Parser *parser, uint32_t start, SyntaxPattern *pattern, SyntaxType *type) {
  return finish(parser, start, (SyntaxPattern){.tag = SYNTAX_PATTERN_CONSTRAINT, .constraint = {pattern, type}});
}

// pattern-annotation: [: type]
SyntaxPattern *parse_pattern_annotation(Parser *parser, SyntaxPattern *pattern) {
  if (!parser_accept(parser, TOKEN_COLON)) return pattern;
  return constrain(parser, pattern->location.start, pattern, parse_type(parser));
}

// abstract-types: type lowercase {lowercase}
SyntaxNames parse_abstract_types(Parser *parser) {
  SyntaxNames names = {0};
  parser_expect(parser, TOKEN_TYPE);
  do VECTOR_PUSH(parser->arena, &names, parse_lowercase(parser));
  while (parser_at(parser, TOKEN_LOWERCASE));
  return names;
}

// signed-constant: constant | (+ | -) number
static SyntaxConstant parse_signed_constant(Parser *parser) {
  bool is_negative = parser_accept(parser, TOKEN_MINUS);
  if ((is_negative || parser_accept(parser, TOKEN_PLUS)) && !parser_at(parser, TOKEN_NUMBER))
    parser_fail(parser, "a number");
  SyntaxConstant constant = parse_constant(parser);
  return is_negative ? literal_negate(constant) : constant;
}

// constant-pattern: signed-constant [.. signed-constant]
static SyntaxPattern *parse_constant_pattern(Parser *parser) {
  uint32_t start = parser_offset(parser);
  SyntaxConstant first = parse_signed_constant(parser);
  if (!parser_accept(parser, TOKEN_DOTS))
    return finish(parser, start, (SyntaxPattern){.tag = SYNTAX_PATTERN_CONSTANT, .constant = first});
  SyntaxConstant last = parse_signed_constant(parser);
  if (first.tag != SYNTAX_CONSTANT_CHAR || last.tag != SYNTAX_CONSTANT_CHAR)
    report_error(parser->context, parser_since(parser, start), "Only character intervals are supported in patterns.");
  bool is_ordered = first.integer <= last.integer;
  int low = (is_ordered ? first : last).integer, high = (is_ordered ? last : first).integer;
  return finish(parser, start, (SyntaxPattern){.tag = SYNTAX_PATTERN_RANGE, .range = {low, high}});
}

// field-pattern: field-path [: type] [= pattern]
static SyntaxFieldPattern parse_field_pattern(Parser *parser) {
  SyntaxPath *field = parse_field_path(parser);
  SyntaxType *type = parser_accept(parser, TOKEN_COLON) ? parse_type(parser) : NULL;
  SyntaxPattern *pattern = parser_accept(parser, TOKEN_EQUAL)
                               ? parse_pattern(parser)
                               : parser_variable_pattern(parser, (SyntaxName){field->name, field->location});
  return (SyntaxFieldPattern){field, type ? constrain(parser, field->location.start, pattern, type) : pattern};
}

// record-pattern: "{" field-pattern {; field-pattern} [; _] [;] "}"
static SyntaxPattern *parse_record_pattern(Parser *parser) {
  Token opening = parser_advance(parser);
  SyntaxPattern pattern = {.tag = SYNTAX_PATTERN_RECORD};
  do VECTOR_PUSH(parser->arena, &pattern.record.fields, parse_field_pattern(parser));
  while (parser_accept(parser, TOKEN_SEMICOLON) && !parser_at(parser, TOKEN_RIGHT_BRACE) &&
         !(pattern.record.is_open = parser_accept(parser, TOKEN_UNDERSCORE)));
  if (pattern.record.is_open) parser_accept(parser, TOKEN_SEMICOLON);
  parser_close(parser, opening, TOKEN_RIGHT_BRACE);
  return finish(parser, opening.location.start, pattern);
}

// list-pattern, array-pattern: bracket [pattern {; pattern} [;]] bracket
static SyntaxPattern *parse_elements_pattern(Parser *parser, SyntaxPatternTag tag, TokenKind closing) {
  Token opening = parser_advance(parser);
  SyntaxPattern pattern = {.tag = tag};
  while (!parser_at(parser, closing)) {
    VECTOR_PUSH(parser->arena, &pattern.elements, parse_pattern(parser));
    if (!parser_accept(parser, TOKEN_SEMICOLON)) break;
  }
  parser_close(parser, opening, closing);
  return finish(parser, opening.location.start, pattern);
}

// parenthesized-pattern: ( pattern [: type] ) | ( module attributes module-name [: package-type] )
static SyntaxPattern *parse_parenthesized_pattern(Parser *parser) {
  Token opening = parser_advance(parser);
  uint32_t start = opening.location.start;
  SyntaxPattern *pattern = NULL;
  if (parser_at(parser, TOKEN_MODULE)) {
    SyntaxPattern unpack = {.tag = SYNTAX_PATTERN_UNPACK, .attributes = parse_keyword(parser)};
    unpack.name = parse_module_name(parser);
    pattern = finish(parser, unpack.name.location.start, unpack);
    if (parser_accept(parser, TOKEN_COLON)) pattern = constrain(parser, start, pattern, parse_package_type(parser));
  } else {
    pattern = parse_pattern_annotation(parser, parse_pattern(parser));
  }
  parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  pattern->location = parser_since(parser, start);
  return pattern;
}

// constructor-pattern: constructor-path | module-path . (a simple pattern in brackets)
static SyntaxPattern *parse_constructor_pattern(Parser *parser) {
  uint32_t start = parser_offset(parser);
  SyntaxPath *path = parse_constructor_path(parser);
  if (!parser_accept(parser, TOKEN_DOT))
    return finish(parser, start, (SyntaxPattern){.tag = SYNTAX_PATTERN_CONSTRUCT, .construct.path = path});
  if (!parser_closing_bracket(parser->token.kind) && !parser_at(parser, TOKEN_LEFT_ARRAY))
    parser_fail(parser, "a constructor, or a pattern in brackets");
  return finish(parser, start,
                (SyntaxPattern){.tag = SYNTAX_PATTERN_OPEN, .open = {path, parse_simple_pattern(parser)}});
}

bool parser_at_simple_pattern(const Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_LOWERCASE:
  case TOKEN_CAPITALIZED:
  case TOKEN_UNDERSCORE:
  case TOKEN_NUMBER:
  case TOKEN_CHARACTER:
  case TOKEN_STRING:
  case TOKEN_PLUS:
  case TOKEN_MINUS:
  case TOKEN_TRUE:
  case TOKEN_FALSE:
  case TOKEN_BACKQUOTE:
  case TOKEN_HASH:
  case TOKEN_LEFT_PAREN:
  case TOKEN_LEFT_BRACKET:
  case TOKEN_LEFT_BRACE:
  case TOKEN_LEFT_ARRAY: return true;
  default: return false;
  }
}

static SyntaxPattern *choose_simple_pattern(Parser *parser) {
  uint32_t start = parser_offset(parser);
  if (!parser_at_simple_pattern(parser)) parser_fail(parser, "a pattern");
  if (parser_at(parser, TOKEN_LOWERCASE) || parser_at_operator_name(parser))
    return parser_variable_pattern(parser, parse_value_name(parser));
  if (parser_at_constructor_name(parser)) return parse_constructor_pattern(parser);
  if (parser_accept(parser, TOKEN_UNDERSCORE)) return finish(parser, start, (SyntaxPattern){.tag = SYNTAX_PATTERN_ANY});
  if (parser_accept(parser, TOKEN_HASH))
    return finish(parser, start, (SyntaxPattern){.tag = SYNTAX_PATTERN_TYPE, .type_path = parse_type_path(parser)});
  switch (parser->token.kind) {
  case TOKEN_BACKQUOTE:
    return finish(parser, start, (SyntaxPattern){.tag = SYNTAX_PATTERN_VARIANT, .variant.tag = parse_tag(parser).name});
  case TOKEN_LEFT_PAREN: return parse_parenthesized_pattern(parser);
  case TOKEN_LEFT_BRACKET: return parse_elements_pattern(parser, SYNTAX_PATTERN_LIST, TOKEN_RIGHT_BRACKET);
  case TOKEN_LEFT_ARRAY: return parse_elements_pattern(parser, SYNTAX_PATTERN_ARRAY, TOKEN_RIGHT_ARRAY);
  case TOKEN_LEFT_BRACE: return parse_record_pattern(parser);
  default: return parse_constant_pattern(parser);
  }
}

// simple-pattern: value-name | _ | constructor-pattern | tag | # type-path | constant-pattern | parenthesized-pattern
//               | list-pattern | array-pattern | record-pattern
SyntaxPattern *parse_simple_pattern(Parser *parser) {
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxPattern *pattern = choose_simple_pattern(parser);
  parser_leave(parser, outer);
  parser->last_simple_pattern = pattern;
  return pattern;
}

// operand-pattern: constructor-path operand-pattern | constructor-path ( abstract-types ) simple-pattern
//                | tag operand-pattern | lazy attributes simple-pattern | exception attributes operand-pattern
//                | simple-pattern
static SyntaxPattern *parse_operand_pattern(Parser *parser) {
  uint32_t start = parser_offset(parser);
  if (parser_at(parser, TOKEN_LAZY) || parser_at(parser, TOKEN_EXCEPTION)) {
    bool is_lazy = parser_at(parser, TOKEN_LAZY);
    SyntaxPattern pattern = {.tag = is_lazy ? SYNTAX_PATTERN_LAZY : SYNTAX_PATTERN_EXCEPTION};
    pattern.attributes = parse_keyword(parser);
    pattern.operand = is_lazy ? parse_simple_pattern(parser) : parse_pattern_at(parser, LEVEL_OPERAND);
    return finish(parser, start, pattern);
  }
  bool may_take_argument = parser_at_constructor_name(parser) || parser_at(parser, TOKEN_BACKQUOTE);
  SyntaxPattern *head = parse_simple_pattern(parser);
  bool has_argument =
      parser_at_simple_pattern(parser) || parser_at(parser, TOKEN_LAZY) || parser_at(parser, TOKEN_EXCEPTION);
  if (!may_take_argument || !has_argument || head->tag == SYNTAX_PATTERN_OPEN) return head;
  if (head->tag == SYNTAX_PATTERN_VARIANT) {
    head->variant.argument = parse_pattern_at(parser, LEVEL_OPERAND);
  } else if (parser_at(parser, TOKEN_LEFT_PAREN) && parser_peek(parser, 1) == TOKEN_TYPE) {
    Token opening = parser_advance(parser);
    head->construct.existentials = parse_abstract_types(parser);
    parser_close(parser, opening, TOKEN_RIGHT_PAREN);
    head->construct.argument = parse_simple_pattern(parser);
  } else {
    head->construct.argument = parse_pattern_at(parser, LEVEL_OPERAND);
  }
  head->location = parser_since(parser, start);
  return head;
}

static Level infix_level(TokenKind kind) {
  switch (kind) {
  case TOKEN_AS: return LEVEL_ALIAS;
  case TOKEN_BAR: return LEVEL_OR;
  case TOKEN_COMMA: return LEVEL_TUPLE;
  case TOKEN_ATTRIBUTE: return LEVEL_ATTRIBUTE;
  case TOKEN_CONS: return LEVEL_CONS;
  default: return LEVEL_NONE;
  }
}

// A run of one separator after `first`, each followed by a pattern of the given level.
static SyntaxPattern *parse_run(Parser *parser, SyntaxPattern *first, SyntaxPatternTag tag, Level level) {
  TokenKind separator = parser->token.kind;
  SyntaxPattern pattern = {.tag = tag};
  VECTOR_PUSH(parser->arena, &pattern.elements, first);
  while (parser_accept(parser, separator))
    VECTOR_PUSH(parser->arena, &pattern.elements, parse_pattern_at(parser, level));
  return finish(parser, first->location.start, pattern);
}

static SyntaxPattern *parse_infix_pattern(Parser *parser, SyntaxPattern *left) {
  uint32_t start = left->location.start;
  Token token = parser->token;
  switch (token.kind) {
  case TOKEN_BAR: return parse_run(parser, left, SYNTAX_PATTERN_OR, LEVEL_TUPLE);
  case TOKEN_COMMA: return parse_run(parser, left, SYNTAX_PATTERN_TUPLE, LEVEL_ATTRIBUTE);
  case TOKEN_AS:
    parser_advance(parser);
    return finish(parser, start,
                  (SyntaxPattern){.tag = SYNTAX_PATTERN_ALIAS, .alias = {left, parse_value_name(parser)}});
  case TOKEN_CONS: {
    SyntaxPattern cons = {.tag = SYNTAX_PATTERN_CONSTRUCT};
    cons.construct.path = parser_path(parser, NULL, (SyntaxName){token.text, token.location});
    cons.construct.argument = parse_run(parser, left, SYNTAX_PATTERN_TUPLE, LEVEL_CONS);
    return finish(parser, start, cons);
  }
  default: parse_attributes(parser, &left->attributes); return left;
  }
}

static SyntaxPattern *parse_pattern_at(Parser *parser, Level lowest) {
  Nesting outer = parser_enter(parser, lowest >= LEVEL_CONS ? NESTING_BRACKET : 0);
  SyntaxPattern *pattern = parse_operand_pattern(parser);
  while (infix_level(parser->token.kind) >= lowest) {
    parser_deepen(parser, NESTING_LINK);
    pattern = parse_infix_pattern(parser, pattern);
  }
  parser_leave(parser, outer);
  return pattern;
}

// pattern: pattern as value-name | pattern "|" pattern | pattern , pattern | pattern attribute | pattern :: pattern
//        | operand-pattern
SyntaxPattern *parse_pattern(Parser *parser) { return parse_pattern_at(parser, LEVEL_ALIAS); }
