// The rules for applications and what they are made of: names, constants, brackets, fields and indexing.

#include "frontend/syntax/grammar.h"
#include "support/diagnostic.h"

static SyntaxExpr *parse_primary(Parser *parser);

static SyntaxExpr *expr_since(Parser *parser, SyntaxExprTag tag, uint32_t start) {
  return parser_new_expr(parser, tag, parser_since(parser, start));
}

SyntaxExpr *parser_variable(Parser *parser, SyntaxPath *path) {
  SyntaxExpr *expr = parser_new_expr(parser, SYNTAX_EXPR_VARIABLE, path->location);
  expr->variable = path;
  return expr;
}

static SyntaxExpr *constructor_expr(Parser *parser, SyntaxPath *path) {
  SyntaxExpr *expr = parser_new_expr(parser, SYNTAX_EXPR_CONSTRUCT, path->location);
  expr->construct.path = path;
  return expr;
}

static SyntaxExpr *apply(Parser *parser, SyntaxExpr *function, uint32_t start, SyntaxArguments arguments) {
  SyntaxExpr *expr = expr_since(parser, SYNTAX_EXPR_APPLY, start);
  expr->apply.function = function;
  expr->apply.arguments = arguments;
  return expr;
}

SyntaxExpr *parser_call(Parser *parser, SyntaxPath *function, uint32_t start, SyntaxExpr *const *arguments, int count) {
  SyntaxArguments unlabelled = {NEW_ARRAY(parser->arena, SyntaxArgument, count), count, count};
  for (int i = 0; i < count; i++) unlabelled.items[i].value = arguments[i];
  return apply(parser, parser_variable(parser, function), start, unlabelled);
}

SyntaxExpr *parser_annotate(Parser *parser, SyntaxExpr *value, SyntaxAnnotation annotation, uint32_t start) {
  if (!annotation.type && !annotation.coercion) return value;
  SyntaxExpr *expr = expr_since(parser, SYNTAX_EXPR_CONSTRAINT, start);
  expr->constraint.value = value;
  expr->constraint.annotation = annotation;
  return expr;
}

// pack: module attributes module [: package-type]
static SyntaxExpr *parse_pack(Parser *parser, uint32_t start) {
  SyntaxAttributes attributes = parse_keyword(parser);
  SyntaxModule *module = parse_module(parser);
  SyntaxAnnotation annotation = {.type = parser_accept(parser, TOKEN_COLON) ? parse_package_type(parser) : NULL};
  SyntaxExpr *expr = expr_since(parser, SYNTAX_EXPR_PACK, start);
  expr->pack = module;
  expr->attributes = attributes;
  return parser_annotate(parser, expr, annotation, start);
}

// parenthesized: ( sequence annotation ) | ( pack )
static SyntaxExpr *parse_parenthesized(Parser *parser) {
  Token opening = parser_advance(parser);
  uint32_t start = opening.location.start;
  SyntaxExpr *expr = NULL;
  if (parser_at(parser, TOKEN_MODULE)) {
    expr = parse_pack(parser, start);
  } else {
    expr = parse_sequence(parser);
    expr = parser_annotate(parser, expr, parse_annotation(parser), start);
  }
  parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  expr->location = parser_since(parser, start);
  return expr;
}

// block: begin attributes [sequence] end
static SyntaxExpr *parse_block(Parser *parser) {
  Token opening = parser->token;
  SyntaxAttributes attributes = parse_keyword(parser);
  SyntaxName unit = {intern(parser->context, "()"), opening.location};
  SyntaxExpr *expr =
      parser_at(parser, TOKEN_END) ? constructor_expr(parser, parser_path(parser, NULL, unit)) : parse_sequence(parser);
  parser_close(parser, opening, TOKEN_END);
  parser_add_attributes(parser, &expr->attributes, attributes);
  expr->location = expr->inner_location = parser_since(parser, opening.location.start);
  return expr;
}

// elements: bracket [expression {; expression} [;]] bracket
static SyntaxExpr *parse_elements(Parser *parser, SyntaxExprTag tag, TokenKind closing) {
  Token opening = parser_advance(parser);
  SyntaxExprs elements = {0};
  while (!parser_at(parser, closing)) {
    VECTOR_PUSH(parser->arena, &elements, parse_expression(parser));
    if (!parser_accept(parser, TOKEN_SEMICOLON)) break;
  }
  parser_close(parser, opening, closing);
  SyntaxExpr *expr = expr_since(parser, tag, opening.location.start);
  expr->elements = elements;
  return expr;
}

// field-value: field-path annotation [= expression]
static SyntaxFieldValue parse_field_value(Parser *parser) {
  SyntaxPath *field = parse_field_path(parser);
  SyntaxAnnotation annotation = parse_annotation(parser);
  SyntaxExpr *value =
      parser_accept(parser, TOKEN_EQUAL)
          ? parse_expression(parser)
          : parser_variable(parser, parser_path(parser, NULL, (SyntaxName){field->name, field->location}));
  return (SyntaxFieldValue){field, parser_annotate(parser, value, annotation, field->location.start)};
}

static bool at_field_value(Parser *parser) {
  int distance = 0;
  while (parser_peek(parser, distance) == TOKEN_CAPITALIZED && parser_peek(parser, distance + 1) == TOKEN_DOT)
    distance += 2;
  if (parser_peek(parser, distance) != TOKEN_LOWERCASE) return false;
  TokenKind after = parser_peek(parser, distance + 1);
  return after != TOKEN_WITH && after != TOKEN_DOT && after != TOKEN_DOT_OPERATOR && after != TOKEN_HASH_OPERATOR;
}

// record: "{" [simple-expression with] field-value {; field-value} [;] "}"
static SyntaxExpr *parse_record(Parser *parser) {
  Token opening = parser_advance(parser);
  SyntaxExpr *expr = parser_new_expr(parser, SYNTAX_EXPR_RECORD, opening.location);
  if (!at_field_value(parser)) {
    expr->record.base = parse_simple_expression(parser);
    parser_expect(parser, TOKEN_WITH);
  }
  do VECTOR_PUSH(parser->arena, &expr->record.fields, parse_field_value(parser));
  while (parser_accept(parser, TOKEN_SEMICOLON) && !parser_at(parser, TOKEN_RIGHT_BRACE));
  parser_close(parser, opening, TOKEN_RIGHT_BRACE);
  expr->location = expr->inner_location = parser_since(parser, opening.location.start);
  return expr;
}

// The parentheses of `M.(e)` are not part of the location of `e`, which a Match_failure shows.
static SyntaxExpr *parse_opened(Parser *parser) {
  TokenKind inside = parser_peek(parser, 1);
  if (!parser_at(parser, TOKEN_LEFT_PAREN) || inside == TOKEN_RIGHT_PAREN || inside == TOKEN_MODULE)
    return parse_primary(parser);
  Token opening = parser_advance(parser);
  SyntaxExpr *body = parse_sequence(parser);
  parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  return body;
}

// qualified: constructor-path | module-path . value-name | module-path . (a primary in brackets)
static SyntaxExpr *parse_qualified(Parser *parser) {
  SyntaxPath *path = parse_constructor_path(parser);
  if (!parser_accept(parser, TOKEN_DOT)) return constructor_expr(parser, path);
  if (parser_at(parser, TOKEN_LOWERCASE) || parser_at_operator_name(parser))
    return parser_variable(parser, parser_path(parser, path, parse_value_name(parser)));
  if (!parser_closing_bracket(parser->token.kind) && !parser_at(parser, TOKEN_LEFT_ARRAY))
    parser_fail(parser, "a name, or an expression in brackets");
  SyntaxExpr *body = parse_opened(parser);
  SyntaxExpr *expr = expr_since(parser, SYNTAX_EXPR_OPEN, path->location.start);
  expr->open.module = parser_module_of_path(parser, path);
  expr->open.body = body;
  return expr;
}

static SyntaxPath *take_operator(Parser *parser) {
  Token token = parser_advance(parser);
  return parser_path(parser, NULL, (SyntaxName){token.text, token.location});
}

static SyntaxExpr *choose_primary(Parser *parser) {
  uint32_t start = parser_offset(parser);
  if (parser_at(parser, TOKEN_LOWERCASE) || parser_at_operator_name(parser))
    return parser_variable(parser, parser_path(parser, NULL, parse_value_name(parser)));
  if (parser_at(parser, TOKEN_CAPITALIZED)) return parse_qualified(parser);
  if (parser_at_constructor_name(parser)) return constructor_expr(parser, parse_constructor_path(parser));
  switch (parser->token.kind) {
  case TOKEN_NUMBER:
  case TOKEN_CHARACTER:
  case TOKEN_STRING: {
    SyntaxExpr *expr = parser_new_expr(parser, SYNTAX_EXPR_CONSTANT, parser->token.location);
    expr->constant = parse_constant(parser);
    return expr;
  }
  case TOKEN_BACKQUOTE: {
    SyntaxName tag = parse_tag(parser);
    SyntaxExpr *expr = parser_new_expr(parser, SYNTAX_EXPR_VARIANT, tag.location);
    expr->variant.tag = tag.name;
    return expr;
  }
  case TOKEN_BANG:
  case TOKEN_PREFIX_OPERATOR: {
    SyntaxPath *function = take_operator(parser);
    SyntaxExpr *operand = parse_primary(parser);
    return parser_call(parser, function, start, &operand, 1);
  }
  case TOKEN_LEFT_PAREN: return parse_parenthesized(parser);
  case TOKEN_BEGIN: return parse_block(parser);
  case TOKEN_LEFT_BRACKET: return parse_elements(parser, SYNTAX_EXPR_LIST, TOKEN_RIGHT_BRACKET);
  case TOKEN_LEFT_ARRAY: return parse_elements(parser, SYNTAX_EXPR_ARRAY, TOKEN_RIGHT_ARRAY);
  case TOKEN_LEFT_BRACE: return parse_record(parser);
  default: parser_fail(parser, "an expression");
  }
}

// primary: value-name | qualified | constant | tag | prefix-operator primary | parenthesized | block | elements |
// record
static SyntaxExpr *parse_primary(Parser *parser) {
  Nesting outer = parser_enter(parser, NESTING_BRACKET - NESTING_LINK); // the expression in brackets is a link too
  SyntaxExpr *expr = choose_primary(parser);
  parser_leave(parser, outer);
  return expr;
}

bool parser_at_simple_expression(const Parser *parser) {
  static const TokenKind starts[] = {
      TOKEN_LOWERCASE,  TOKEN_CAPITALIZED, TOKEN_NUMBER, TOKEN_CHARACTER,    TOKEN_STRING,
      TOKEN_TRUE,       TOKEN_FALSE,       TOKEN_BANG,   TOKEN_BACKQUOTE,    TOKEN_PREFIX_OPERATOR,
      TOKEN_LEFT_PAREN, TOKEN_LEFT_BRACE,  TOKEN_BEGIN,  TOKEN_LEFT_BRACKET, TOKEN_LEFT_ARRAY,
  };
  for (int i = 0; i < COUNT_OF(starts); i++)
    if (parser_at(parser, starts[i])) return true;
  return false;
}

// Selections. Where `may_store` holds, one may end in `<- expression`, which then takes all that follows.

static SyntaxExpr *parse_stored_value(Parser *parser, bool may_store) {
  return may_store && parser_accept(parser, TOKEN_LEFT_ARROW) ? parse_expression(parser) : NULL;
}

static SyntaxPath *library_path(Parser *parser, SyntaxPath *prefix, const char *name, Location location) {
  return parser_path(parser, prefix, (SyntaxName){intern(parser->context, name), location});
}

// `a.{i, j}` is `Bigarray.Array2.get a i j`, and with more than three indices they are passed in an array.
static SyntaxPath *add_bigarray_indices(Parser *parser, SyntaxExprs *arguments, SyntaxExpr *index, Location location) {
  static const char *const modules[] = {"Genarray", "Array1", "Array2", "Array3"};
  int count = index->tag == SYNTAX_EXPR_TUPLE ? index->elements.count : 1;
  if (count > 3) index->tag = SYNTAX_EXPR_ARRAY;
  if (index->tag == SYNTAX_EXPR_TUPLE)
    FOR_EACH(SyntaxExpr *, each, index->elements) VECTOR_PUSH(parser->arena, arguments, each);
  else
    VECTOR_PUSH(parser->arena, arguments, index);
  return library_path(parser, library_path(parser, NULL, "Bigarray", location), modules[count > 3 ? 0 : count],
                      location);
}

// index: bracket sequence bracket [<- expression]
static SyntaxExpr *parse_index(Parser *parser, SyntaxExpr *subject, bool may_store) {
  Token opening = parser_advance(parser);
  SyntaxExpr *index = parse_sequence(parser);
  parser_close(parser, opening, parser_closing_bracket(opening.kind));
  SyntaxExpr *value = parse_stored_value(parser, may_store);

  Location location = parser_since(parser, subject->location.start);
  SyntaxExprs arguments = {0};
  SyntaxPath *module = NULL;
  VECTOR_PUSH(parser->arena, &arguments, subject);
  if (opening.kind == TOKEN_LEFT_BRACE) {
    module = add_bigarray_indices(parser, &arguments, index, location);
  } else {
    module = library_path(parser, NULL, opening.kind == TOKEN_LEFT_PAREN ? "Array" : "String", location);
    VECTOR_PUSH(parser->arena, &arguments, index);
  }
  if (value) VECTOR_PUSH(parser->arena, &arguments, value);
  SyntaxPath *function = library_path(parser, module, value ? "set" : "get", location);
  return parser_call(parser, function, location.start, arguments.items, arguments.count);
}

// user-index: dot-operator elements [<- expression]
static SyntaxExpr *parse_user_index(Parser *parser, SyntaxExpr *subject, SyntaxPath *module, bool may_store) {
  Token dot = parser_advance(parser);
  TokenKind opening = parser->token.kind, closing = parser_closing_bracket(opening);
  if (!closing || parser_peek(parser, 1) == closing) parser_fail(parser, "an index in brackets");
  SyntaxExpr *indices = parse_elements(parser, SYNTAX_EXPR_ARRAY, closing);
  bool has_many = indices->elements.count > 1;
  SyntaxExpr *value = parse_stored_value(parser, may_store);
  SyntaxExpr *arguments[] = {subject, has_many ? indices : indices->elements.items[0], value};
  SyntaxName name = {parser_index_name(parser, dot.text, opening, has_many, value != NULL), dot.location};
  return parser_call(parser, parser_path(parser, module, name), subject->location.start, arguments, value ? 3 : 2);
}

// selection: . index | [. module-path] user-index | . field-path [<- expression]
static SyntaxExpr *parse_selection(Parser *parser, SyntaxExpr *subject, bool may_store) {
  if (!parser_accept(parser, TOKEN_DOT)) return parse_user_index(parser, subject, NULL, may_store);
  if (parser_closing_bracket(parser->token.kind)) return parse_index(parser, subject, may_store);
  SyntaxPath *module = parser_at(parser, TOKEN_CAPITALIZED) ? parse_module_path(parser) : NULL;
  if (module && parser_at(parser, TOKEN_DOT_OPERATOR)) return parse_user_index(parser, subject, module, may_store);
  if (module) parser_expect(parser, TOKEN_DOT);
  SyntaxPath *path = parser_path(parser, module, parse_lowercase(parser));
  SyntaxExpr *value = parse_stored_value(parser, may_store);
  SyntaxExpr *expr = expr_since(parser, value ? SYNTAX_EXPR_SET_FIELD : SYNTAX_EXPR_FIELD, subject->location.start);
  expr->field.record = subject;
  expr->field.path = path;
  expr->field.value = value;
  return expr;
}

// selected: primary {selection}
static SyntaxExpr *parse_selected(Parser *parser, bool may_store) {
  Nesting outer = parser_enter(parser, 0);
  SyntaxExpr *expr = parse_primary(parser);
  while (parser_at(parser, TOKEN_DOT) || parser_at(parser, TOKEN_DOT_OPERATOR)) {
    parser_deepen(parser, NESTING_LINK);
    expr = parse_selection(parser, expr, may_store);
  }
  parser_leave(parser, outer);
  return expr;
}

// simple-expression: selected {hash-operator selected}
static SyntaxExpr *parse_simple_or_store(Parser *parser, bool may_store) {
  Nesting outer = parser_enter(parser, 0);
  SyntaxExpr *expr = parse_selected(parser, may_store);
  while (parser_at(parser, TOKEN_HASH_OPERATOR)) {
    parser_deepen(parser, NESTING_LINK);
    SyntaxPath *function = take_operator(parser);
    SyntaxExpr *operands[] = {expr, parse_selected(parser, false)};
    expr = parser_call(parser, function, expr->location.start, operands, 2);
  }
  if (parser_at(parser, TOKEN_HASH)) parser_refuse_objects(parser);
  parser_leave(parser, outer);
  return expr;
}

SyntaxExpr *parse_simple_expression(Parser *parser) { return parse_simple_or_store(parser, false); }

static bool at_argument(const Parser *parser) {
  return parser_at_simple_expression(parser) || parser_at(parser, TOKEN_LABEL) || parser_at(parser, TOKEN_TILDE) ||
         parser_at(parser, TOKEN_OPTIONAL_LABEL) || parser_at(parser, TOKEN_QUESTION);
}

// argument: [label | optional-label] simple-expression | (~ | ?) lowercase | ~ ( lowercase annotation )
static SyntaxArgument parse_argument(Parser *parser) {
  if (parser_at_simple_expression(parser)) return (SyntaxArgument){.value = parse_simple_expression(parser)};
  Token mark = parser_advance(parser);
  if (mark.kind == TOKEN_LABEL || mark.kind == TOKEN_OPTIONAL_LABEL)
    return (SyntaxArgument){{mark.text, mark.kind == TOKEN_OPTIONAL_LABEL}, parse_simple_expression(parser)};
  Token opening = parser->token;
  bool is_annotated = mark.kind == TOKEN_TILDE && parser_accept(parser, TOKEN_LEFT_PAREN);
  SyntaxName name = parse_lowercase(parser);
  SyntaxExpr *value = parser_variable(parser, parser_path(parser, NULL, name));
  if (is_annotated) {
    if (!parser_at(parser, TOKEN_COLON) && !parser_at(parser, TOKEN_COERCE)) parser_fail(parser, "a type annotation");
    SyntaxAnnotation annotation = parse_annotation(parser);
    parser_close(parser, opening, TOKEN_RIGHT_PAREN);
    value = parser_annotate(parser, value, annotation, opening.location.start);
  }
  return (SyntaxArgument){{name.name, mark.kind == TOKEN_QUESTION}, value};
}

// application: (constructor-path | tag) simple-expression | simple-expression {argument} | a selection that stores
SyntaxExpr *parse_application(Parser *parser) {
  uint32_t start = parser_offset(parser);
  bool may_be_constructor = parser_at_constructor_name(parser) || parser_at(parser, TOKEN_BACKQUOTE);
  SyntaxExpr *head = parse_simple_or_store(parser, true);
  if (head->tag == SYNTAX_EXPR_VARIABLE && parser_at(parser, TOKEN_LEFT_ARROW))
    report_error(parser->context, head->location,
                 "The value %s is not a mutable field or an element of an array\nHint: A reference is set with :=.",
                 syntax_path_text(parser->arena, head->variable));
  if (!at_argument(parser)) return head;

  bool is_constructor = may_be_constructor && (head->tag == SYNTAX_EXPR_CONSTRUCT || head->tag == SYNTAX_EXPR_VARIANT);
  if (is_constructor && parser_at_simple_expression(parser)) {
    *(head->tag == SYNTAX_EXPR_CONSTRUCT ? &head->construct.argument : &head->variant.argument) =
        parse_simple_expression(parser);
    head->location = head->inner_location = parser_since(parser, start);
    if (at_argument(parser))
      report_error(parser->context, parser->token.location,
                   "Syntax error: a constructor takes one argument\nHint: Several values are written C (a, b).");
    return head;
  }
  SyntaxArguments arguments = {0};
  while (at_argument(parser)) VECTOR_PUSH(parser->arena, &arguments, parse_argument(parser));
  return apply(parser, head, start, arguments);
}
