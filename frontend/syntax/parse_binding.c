// The rules for functions and for `let`, which share their parameters.

#include "frontend/syntax/grammar.h"

// labelled-parameter: ~ lowercase | ~ ( lowercase [: type] ) | label simple-pattern
//                   | ? lowercase | ? ( lowercase [: type] [= sequence] )
//                   | optional-label (lowercase | _) | optional-label ( pattern [: type] [= sequence] )
static SyntaxParameter parse_labelled_parameter(Parser *parser) {
  Token mark = parser_advance(parser), opening = parser->token;
  bool is_punned = mark.kind == TOKEN_TILDE || mark.kind == TOKEN_QUESTION;
  SyntaxParameter parameter = {.label = {mark.text, mark.kind == TOKEN_QUESTION || mark.kind == TOKEN_OPTIONAL_LABEL}};
  bool is_parenthesized = mark.kind != TOKEN_LABEL && parser_accept(parser, TOKEN_LEFT_PAREN);
  if (is_punned) {
    parameter.pattern = parser_variable_pattern(parser, parse_lowercase(parser));
    parameter.label.name = parameter.pattern->name.name;
  } else if (is_parenthesized) {
    parameter.pattern = parse_pattern(parser);
  } else if (mark.kind == TOKEN_LABEL || parser_at(parser, TOKEN_UNDERSCORE)) {
    parameter.pattern = parse_simple_pattern(parser);
  } else {
    parameter.pattern = parser_variable_pattern(parser, parse_lowercase(parser));
  }
  if (is_parenthesized) {
    parameter.pattern = parse_pattern_annotation(parser, parameter.pattern);
    if (parameter.label.is_optional && parser_accept(parser, TOKEN_EQUAL))
      parameter.default_value = parse_sequence(parser);
    parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  }
  parameter.location = parser_since(parser, mark.location.start);
  return parameter;
}

static bool at_label(const Parser *parser) {
  return parser_at(parser, TOKEN_TILDE) || parser_at(parser, TOKEN_LABEL) || parser_at(parser, TOKEN_QUESTION) ||
         parser_at(parser, TOKEN_OPTIONAL_LABEL);
}

static bool at_parameter(const Parser *parser) { return at_label(parser) || parser_at_simple_pattern(parser); }

// parameters: parameter {parameter}
// parameter: labelled-parameter | ( abstract-types ) | simple-pattern
static SyntaxParameters parse_parameters(Parser *parser) {
  SyntaxParameters parameters = {0};
  do {
    parser_deepen(parser, NESTING_LINK);
    if (at_label(parser)) {
      VECTOR_PUSH(parser->arena, &parameters, parse_labelled_parameter(parser));
    } else if (parser_at(parser, TOKEN_LEFT_PAREN) && parser_peek(parser, 1) == TOKEN_TYPE) {
      Token opening = parser_advance(parser);
      SyntaxNames names = parse_abstract_types(parser);
      parser_close(parser, opening, TOKEN_RIGHT_PAREN);
      parser_deepen(parser, NESTING_LINK * names.count);
      Location location = parser_since(parser, opening.location.start);
      FOR_EACH(SyntaxName, name, names)
        VECTOR_PUSH(parser->arena, &parameters, (SyntaxParameter){.location = location, .abstract_type = name});
    } else {
      SyntaxPattern *pattern = parse_simple_pattern(parser);
      VECTOR_PUSH(parser->arena, &parameters, (SyntaxParameter){.location = pattern->location, .pattern = pattern});
    }
  } while (at_parameter(parser));
  return parameters;
}

static bool takes_a_value(const SyntaxFunction *function) {
  FOR_EACH(SyntaxParameter, parameter, function->parameters) {
    if (parameter.pattern) return true;
  }
  return !function->body;
}

// function-body: function attributes cases | sequence
static SyntaxExpr *parse_function_body(Parser *parser, uint32_t start, SyntaxFunction function) {
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  if (parser_at(parser, TOKEN_FUNCTION)) {
    uint32_t cases_start = parser_offset(parser);
    function.cases_attributes = parse_keyword(parser);
    function.cases = parse_cases(parser);
    function.cases_location = parser_since(parser, cases_start);
  } else {
    function.body = parse_sequence(parser);
  }
  parser_leave(parser, outer);

  if (takes_a_value(&function)) {
    SyntaxExpr *expr = parser_new_expr(parser, SYNTAX_EXPR_FUNCTION, parser_since(parser, start));
    expr->function = arena_copy(parser->arena, &function, sizeof function);
    return expr;
  }
  SyntaxExpr *body = parser_annotate(parser, function.body, function.annotation, function.body->location.start);
  for (int i = function.parameters.count - 1; i >= 0; i--) {
    SyntaxExpr *newtype = parser_new_expr(parser, SYNTAX_EXPR_NEWTYPE, parser_since(parser, start));
    newtype->newtype.name = function.parameters.items[i].abstract_type;
    newtype->newtype.body = body;
    body = newtype;
  }
  return body;
}

// fun attributes parameters [: atomic-type] -> function-body
SyntaxExpr *parse_fun(Parser *parser) {
  uint32_t start = parser_offset(parser);
  SyntaxAttributes attributes = parse_keyword(parser);
  SyntaxFunction function = {.parameters = parse_parameters(parser)};
  if (parser_accept(parser, TOKEN_COLON)) function.annotation.type = parse_atomic_type(parser);
  parser_expect(parser, TOKEN_ARROW);
  SyntaxExpr *expr = parse_function_body(parser, start, function);
  expr->attributes = attributes;
  return expr;
}

// function attributes cases
SyntaxExpr *parse_function(Parser *parser) {
  SyntaxExpr *expr = parse_function_body(parser, parser_offset(parser), (SyntaxFunction){0});
  expr->attributes = expr->function->cases_attributes;
  expr->function->cases_attributes = (SyntaxAttributes){0};
  return expr;
}

// function-definition: parameters annotation = function-body
static SyntaxExpr *parse_function_definition(Parser *parser) {
  uint32_t start = parser_offset(parser);
  Nesting outer = parser_enter(parser, 0);
  SyntaxFunction function = {.parameters = parse_parameters(parser)};
  function.annotation = parse_annotation(parser);
  parser_expect(parser, TOKEN_EQUAL);
  SyntaxExpr *expr = parse_function_body(parser, start, function);
  parser_leave(parser, outer);
  return expr;
}

// Whether a pattern is a value-name with no parentheses around it and no attribute.
static bool is_value_name(const SyntaxPattern *pattern) {
  return pattern->tag == SYNTAX_PATTERN_VARIABLE && pattern->location.start == pattern->name.location.start &&
         pattern->attributes.count == 0;
}

// name-annotation: : abstract-types . type | [: poly-type] [:> type]
static void parse_name_annotation(Parser *parser, SyntaxBinding *binding) {
  if (parser_accept(parser, TOKEN_COLON)) {
    if (parser_at(parser, TOKEN_TYPE)) {
      binding->abstract_types = parse_abstract_types(parser);
      parser_expect(parser, TOKEN_DOT);
      binding->annotation.type = parse_type(parser);
      return;
    }
    binding->annotation.type = parse_poly_type(parser, parse_type);
    if (binding->annotation.type->tag == SYNTAX_TYPE_POLY) return;
  }
  if (parser_accept(parser, TOKEN_COERCE)) binding->annotation.coercion = parse_type(parser);
}

// binding: value-name function-definition | value-name name-annotation = sequence | simple-pattern : type = sequence
//        | pattern = sequence
static void parse_binding(Parser *parser, SyntaxBinding *binding) {
  if (parser_at(parser, TOKEN_EXCEPTION)) parser_fail(parser, "a pattern");
  binding->pattern = parse_pattern(parser);
  if (is_value_name(binding->pattern) && at_parameter(parser)) {
    binding->value = parse_function_definition(parser);
    return;
  }
  if (is_value_name(binding->pattern))
    parse_name_annotation(parser, binding);
  else if (binding->pattern == parser->last_simple_pattern && parser_accept(parser, TOKEN_COLON))
    binding->annotation.type = parse_type(parser);
  parser_expect(parser, TOKEN_EQUAL);
  binding->value = parse_sequence(parser);
}

// let-bindings: let attributes [rec] binding item-attributes {and attributes binding item-attributes}
SyntaxBindings parse_let_bindings(Parser *parser) {
  SyntaxBindings group = {0};
  do {
    uint32_t start = parser_offset(parser);
    SyntaxBinding binding = {.attributes = parse_keyword(parser)};
    if (group.bindings.count == 0) group.is_recursive = parser_accept(parser, TOKEN_REC);
    parse_binding(parser, &binding);
    parse_item_attributes(parser, &binding.attributes);
    binding.location = parser_since(parser, start);
    VECTOR_PUSH(parser->arena, &group.bindings, binding);
  } while (parser_at(parser, TOKEN_AND));
  return group;
}

// let-body: in sequence
SyntaxExpr *parse_let_body(Parser *parser, SyntaxBindings bindings, uint32_t start) {
  Token keyword = {TOKEN_LET, bindings.bindings.items[0].location, intern(parser->context, "let")};
  parser_close(parser, keyword, TOKEN_IN);
  SyntaxExpr *body = parse_sequence(parser);
  SyntaxExpr *expr = parser_new_expr(parser, SYNTAX_EXPR_LET, parser_since(parser, start));
  expr->let.bindings = bindings;
  expr->let.body = body;
  return expr;
}

// operator-binding: (let-operator | and-operator)
//                   (value-name [function-definition] | simple-pattern : type = sequence | pattern = sequence)
static SyntaxOperatorBinding parse_operator_binding(Parser *parser) {
  Token keyword = parser_advance(parser);
  SyntaxOperatorBinding binding = {.name = {keyword.text, keyword.location}, .pattern = parse_pattern(parser)};
  if (is_value_name(binding.pattern) && at_parameter(parser)) {
    binding.value = parse_function_definition(parser);
  } else if (is_value_name(binding.pattern) && !parser_at(parser, TOKEN_EQUAL) && !parser_at(parser, TOKEN_COLON)) {
    binding.value = parser_variable(parser, parser_path(parser, NULL, binding.pattern->name));
  } else {
    if (binding.pattern == parser->last_simple_pattern)
      binding.pattern = parse_pattern_annotation(parser, binding.pattern);
    parser_expect(parser, TOKEN_EQUAL);
    binding.value = parse_sequence(parser);
  }
  binding.location = parser_since(parser, keyword.location.start);
  return binding;
}

// operator-binding {operator-binding} in sequence
SyntaxExpr *parse_let_operator(Parser *parser) {
  Token keyword = parser->token;
  SyntaxExpr *expr = parser_new_expr(parser, SYNTAX_EXPR_LET_OPERATOR, keyword.location);
  do {
    parser_deepen(parser, NESTING_BRACKET);
    VECTOR_PUSH(parser->arena, &expr->let_operator.bindings, parse_operator_binding(parser));
  } while (parser_at(parser, TOKEN_AND_OPERATOR));
  parser_close(parser, keyword, TOKEN_IN);
  expr->let_operator.body = parse_sequence(parser);
  expr->location = expr->inner_location = parser_since(parser, keyword.location.start);
  return expr;
}
