// The rules for type expressions, from the loosest to the tightest: attributes, `as`, arrows, tuples, applications.

#include "frontend/syntax/grammar.h"
#include "support/diagnostic.h"

static SyntaxType *finish(Parser *parser, uint32_t start, SyntaxType type) {
  type.location = parser_since(parser, start);
  return arena_copy(parser->arena, &type, sizeof type);
}

// variable: ' identifier
static SyntaxName parse_variable_name(Parser *parser) {
  uint32_t start = parser_offset(parser);
  parser_expect(parser, TOKEN_QUOTE);
  const Name *name = parse_identifier(parser).name;
  return (SyntaxName){name, parser_since(parser, start)};
}

// type-variable: variable | _
SyntaxType *parse_type_variable(Parser *parser) {
  uint32_t start = parser_offset(parser);
  if (parser_accept(parser, TOKEN_UNDERSCORE)) return finish(parser, start, (SyntaxType){.tag = SYNTAX_TYPE_ANY});
  return finish(parser, start, (SyntaxType){.tag = SYNTAX_TYPE_VARIABLE, .variable = parse_variable_name(parser).name});
}

// row-field: tag [of [&] alias-type {& alias-type}] attributes | type
static SyntaxRowField parse_row_field(Parser *parser) {
  uint32_t start = parser_offset(parser);
  SyntaxRowField field = {0};
  if (parser_at(parser, TOKEN_BACKQUOTE)) {
    field.tag = parse_tag(parser);
    bool has_argument = parser_accept(parser, TOKEN_OF);
    field.is_constant = !has_argument || parser_accept(parser, TOKEN_AMPERSAND);
    for (; has_argument; has_argument = parser_accept(parser, TOKEN_AMPERSAND))
      VECTOR_PUSH(parser->arena, &field.types, parse_alias_type(parser));
    SyntaxAttributes ignored = {0};
    parse_attributes(parser, &ignored);
  } else {
    VECTOR_PUSH(parser->arena, &field.types, parse_type(parser));
  }
  field.location = parser_since(parser, start);
  return field;
}

// variant-type: "[" row "]" | "[>" [row] "]" | "[<" row [> tag {tag}] "]"
// row: ["|"] row-field {"|" row-field}
static SyntaxType *parse_variant_type(Parser *parser) {
  Token opening = parser_advance(parser);
  SyntaxType type = {.tag = SYNTAX_TYPE_VARIANT};
  type.variant.bound = opening.kind == TOKEN_LEFT_AT_LEAST  ? SYNTAX_ROW_AT_LEAST
                       : opening.kind == TOKEN_LEFT_AT_MOST ? SYNTAX_ROW_AT_MOST
                                                            : SYNTAX_ROW_EXACT;
  if (opening.kind != TOKEN_LEFT_AT_LEAST || !parser_at(parser, TOKEN_RIGHT_BRACKET)) {
    bool has_bar = parser_accept(parser, TOKEN_BAR);
    do VECTOR_PUSH(parser->arena, &type.variant.fields, parse_row_field(parser));
    while (parser_accept(parser, TOKEN_BAR));
    bool is_lone_type = type.variant.fields.count == 1 && !type.variant.fields.items[0].tag.name;
    if (opening.kind == TOKEN_LEFT_BRACKET && is_lone_type && !has_bar) parser_expect(parser, TOKEN_BAR);
  }
  if (opening.kind == TOKEN_LEFT_AT_MOST && parser_accept(parser, TOKEN_GREATER)) {
    do VECTOR_PUSH(parser->arena, &type.variant.present, parse_tag(parser));
    while (parser_at(parser, TOKEN_BACKQUOTE));
  }
  parser_close(parser, opening, TOKEN_RIGHT_BRACKET);
  return finish(parser, opening.location.start, type);
}

// package-type: a module type of the form `path [with type path = type {and type path = type}]`
SyntaxType *parse_package_type(Parser *parser) {
  uint32_t start = parser_offset(parser);
  const SyntaxModuleType *written = parse_module_type(parser);
  bool is_constrained = written->tag == SYNTAX_MODULE_TYPE_WITH;
  const SyntaxModuleType *base = is_constrained ? written->with.type : written;
  if (base->tag != SYNTAX_MODULE_TYPE_PATH)
    report_error(
        parser->context, written->location,
        "Syntax error: a package type is the name of a module type, with or without \"with type\" constraints");
  SyntaxType type = {.tag = SYNTAX_TYPE_PACKAGE, .attributes = written->attributes, .package.path = base->path};
  for (int i = 0; is_constrained && i < written->with.constraints.count; i++) {
    SyntaxWithConstraint with = written->with.constraints.items[i];
    if (with.tag != SYNTAX_WITH_TYPE || with.is_destructive || with.type->parameters.count || with.type->is_private ||
        with.type->constraints.count)
      report_error(parser->context, with.location,
                   "Syntax error: a package type can only have constraints of the form \"type t = ...\"");
    VECTOR_PUSH(parser->arena, &type.package.constraints, (SyntaxPackageConstraint){with.path, with.type->manifest});
  }
  return finish(parser, start, type);
}

static SyntaxType *finish_constructor(Parser *parser, uint32_t start, SyntaxPath *path, SyntaxTypes arguments) {
  return finish(parser, start, (SyntaxType){.tag = SYNTAX_TYPE_CONSTRUCTOR, .constructor = {path, arguments}});
}

static SyntaxType *parse_type_application(Parser *parser, uint32_t start, SyntaxTypes arguments) {
  if (parser_at(parser, TOKEN_HASH)) parser_refuse_objects(parser);
  return finish_constructor(parser, start, parse_type_path(parser), arguments);
}

// parenthesized-type: ( module package-type ) | ( type ) | ( type , type {, type} ) type-path
static SyntaxType *parse_parenthesized_type(Parser *parser) {
  Token opening = parser_advance(parser);
  if (parser_at(parser, TOKEN_MODULE)) {
    SyntaxAttributes attributes = parse_keyword(parser);
    SyntaxType *package = parse_package_type(parser);
    parser_close(parser, opening, TOKEN_RIGHT_PAREN);
    parser_add_attributes(parser, &package->attributes, attributes);
    package->location = parser_since(parser, opening.location.start);
    return package;
  }
  SyntaxTypes types = {0};
  do VECTOR_PUSH(parser->arena, &types, parse_type(parser));
  while (parser_accept(parser, TOKEN_COMMA));
  parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  return types.count == 1 ? types.items[0] : parse_type_application(parser, opening.location.start, types);
}

// delimited-type: parenthesized-type | variant-type
static SyntaxType *parse_delimited_type(Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_LEFT_PAREN: return parse_parenthesized_type(parser);
  case TOKEN_LEFT_BRACKET:
  case TOKEN_LEFT_AT_LEAST:
  case TOKEN_LEFT_AT_MOST: return parse_variant_type(parser);
  case TOKEN_LESS:
  case TOKEN_HASH: parser_refuse_objects(parser);
  default: parser_fail(parser, "a type");
  }
}

// primary-type: type-variable | type-path | [extended-module-path .] delimited-type
static SyntaxType *parse_primary_type(Parser *parser) {
  uint32_t start = parser_offset(parser);
  if (parser_at(parser, TOKEN_QUOTE) || parser_at(parser, TOKEN_UNDERSCORE)) return parse_type_variable(parser);
  SyntaxPath *module = parser_at(parser, TOKEN_CAPITALIZED) ? parse_extended_module_path(parser) : NULL;
  if (module) parser_expect(parser, TOKEN_DOT);
  if (parser_at(parser, TOKEN_LOWERCASE))
    return finish_constructor(parser, start, parser_path(parser, module, parse_lowercase(parser)), (SyntaxTypes){0});
  SyntaxType *type = parse_delimited_type(parser);
  return module ? finish(parser, start, (SyntaxType){.tag = SYNTAX_TYPE_OPEN, .open = {module, type}}) : type;
}

// atomic-type: primary-type {type-path}
SyntaxType *parse_atomic_type(Parser *parser) {
  uint32_t start = parser_offset(parser);
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxType *type = parse_primary_type(parser);
  while (parser_at(parser, TOKEN_LOWERCASE) || parser_at(parser, TOKEN_CAPITALIZED) || parser_at(parser, TOKEN_HASH)) {
    SyntaxTypes arguments = {0};
    VECTOR_PUSH(parser->arena, &arguments, type);
    parser_deepen(parser, NESTING_BRACKET);
    type = parse_type_application(parser, start, arguments);
  }
  parser_leave(parser, outer);
  return type;
}

// tuple-type: atomic-type {* atomic-type}
static SyntaxType *parse_tuple_type(Parser *parser) {
  uint32_t start = parser_offset(parser);
  SyntaxType *first = parse_atomic_type(parser);
  if (!parser_at(parser, TOKEN_STAR)) return first;
  SyntaxType type = {.tag = SYNTAX_TYPE_TUPLE};
  VECTOR_PUSH(parser->arena, &type.tuple, first);
  while (parser_accept(parser, TOKEN_STAR)) VECTOR_PUSH(parser->arena, &type.tuple, parse_atomic_type(parser));
  return finish(parser, start, type);
}

// arrow-label: [[?] lowercase :]
static SyntaxLabel parse_arrow_label(Parser *parser) {
  if (parser_at(parser, TOKEN_OPTIONAL_LABEL)) return (SyntaxLabel){parser_advance(parser).text, true};
  SyntaxLabel label = {.is_optional = parser_accept(parser, TOKEN_QUESTION)};
  if (label.is_optional || (parser_at(parser, TOKEN_LOWERCASE) && parser_peek(parser, 1) == TOKEN_COLON)) {
    label.name = parse_lowercase(parser).name;
    parser_expect(parser, TOKEN_COLON);
  }
  return label;
}

// arrow-type: arrow-label tuple-type -> arrow-type | tuple-type
static SyntaxType *parse_arrow_type(Parser *parser) {
  uint32_t start = parser_offset(parser);
  SyntaxLabel label = parse_arrow_label(parser);
  SyntaxType *parameter = parse_tuple_type(parser);
  if (!label.name && !parser_at(parser, TOKEN_ARROW)) return parameter;
  parser_expect(parser, TOKEN_ARROW);
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxType *result = parse_arrow_type(parser);
  parser_leave(parser, outer);
  return finish(parser, start, (SyntaxType){.tag = SYNTAX_TYPE_ARROW, .arrow = {label, parameter, result}});
}

// alias-type: arrow-type {as variable}
SyntaxType *parse_alias_type(Parser *parser) {
  uint32_t start = parser_offset(parser);
  Nesting outer = parser_enter(parser, 0);
  SyntaxType *type = parse_arrow_type(parser);
  while (parser_accept(parser, TOKEN_AS)) {
    parser_deepen(parser, NESTING_BRACKET);
    type = finish(parser, start, (SyntaxType){.tag = SYNTAX_TYPE_ALIAS, .alias = {type, parse_variable_name(parser)}});
  }
  parser_leave(parser, outer);
  return type;
}

// type: alias-type attributes
SyntaxType *parse_type(Parser *parser) {
  SyntaxType *type = parse_alias_type(parser);
  parse_attributes(parser, &type->attributes);
  return type;
}

// quantifier: [variable {variable} .]
SyntaxNames parse_quantifier(Parser *parser) {
  SyntaxNames variables = {0};
  if (!parser_at(parser, TOKEN_QUOTE)) return variables;
  if (parser_peek(parser, 2) != TOKEN_QUOTE && parser_peek(parser, 2) != TOKEN_DOT) return variables;
  while (parser_at(parser, TOKEN_QUOTE)) VECTOR_PUSH(parser->arena, &variables, parse_variable_name(parser));
  parser_expect(parser, TOKEN_DOT);
  return variables;
}

// poly-type: quantifier body
SyntaxType *parse_poly_type(Parser *parser, SyntaxType *parse_body(Parser *)) {
  uint32_t start = parser_offset(parser);
  SyntaxNames variables = parse_quantifier(parser);
  SyntaxType *body = parse_body(parser);
  return variables.count ? finish(parser, start, (SyntaxType){.tag = SYNTAX_TYPE_POLY, .poly = {variables, body}})
                         : body;
}

// annotation: [: type] [:> type]
SyntaxAnnotation parse_annotation(Parser *parser) {
  SyntaxAnnotation annotation = {0};
  if (parser_accept(parser, TOKEN_COLON)) annotation.type = parse_type(parser);
  if (parser_accept(parser, TOKEN_COERCE)) annotation.coercion = parse_type(parser);
  return annotation;
}
