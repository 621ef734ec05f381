// The rules for module expressions and module types. A list of functor parameters becomes nested functors, by
// recursion over the list.

#include "frontend/syntax/grammar.h"

static SyntaxModule *finish_module(Parser *parser, uint32_t start, SyntaxModule module) {
  module.location = parser_since(parser, start);
  return arena_copy(parser->arena, &module, sizeof module);
}

static SyntaxModuleType *finish_type(Parser *parser, uint32_t start, SyntaxModuleType type) {
  type.location = parser_since(parser, start);
  return arena_copy(parser->arena, &type, sizeof type);
}

// functor-parameter: ( [module-name : module-type] )
static SyntaxFunctorParameter parse_functor_parameter(Parser *parser) {
  Token opening = parser->token;
  SyntaxFunctorParameter parameter = {.name.location = opening.location};
  parser_expect(parser, TOKEN_LEFT_PAREN);
  if (!parser_at(parser, TOKEN_RIGHT_PAREN)) {
    parameter.name = parse_module_name(parser);
    parser_expect(parser, TOKEN_COLON);
    parameter.type = parse_module_type(parser);
  }
  parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  return parameter;
}

// Module expressions

SyntaxModule *parser_module_of_path(Parser *parser, SyntaxPath *path) {
  SyntaxModule module = {.tag = SYNTAX_MODULE_PATH, .location = path->location, .path = path};
  return arena_copy(parser->arena, &module, sizeof module);
}

// functor-parameter rest
static SyntaxModule *parse_functor(Parser *parser, SyntaxModule *parse_rest(Parser *)) {
  uint32_t start = parser_offset(parser);
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxModule module = {.tag = SYNTAX_MODULE_FUNCTOR, .functor.parameter = parse_functor_parameter(parser)};
  module.functor.body = parse_rest(parser);
  parser_leave(parser, outer);
  return finish_module(parser, start, module);
}

// functor-rest: {functor-parameter} -> module
static SyntaxModule *parse_functor_rest(Parser *parser) {
  if (parser_at(parser, TOKEN_LEFT_PAREN)) return parse_functor(parser, parse_functor_rest);
  parser_expect(parser, TOKEN_ARROW);
  return parse_module(parser);
}

static SyntaxModule *constrain(Parser *parser, uint32_t start, SyntaxModule *module, SyntaxModuleType *type) {
  if (!type) return module;
  return finish_module(parser, start, (SyntaxModule){.tag = SYNTAX_MODULE_CONSTRAINT, .constraint = {module, type}});
}

// module-definition: {functor-parameter} [: module-type] = module
SyntaxModule *parse_module_definition(Parser *parser) {
  if (parser_at(parser, TOKEN_LEFT_PAREN)) return parse_functor(parser, parse_module_definition);
  uint32_t start = parser_offset(parser);
  SyntaxModuleType *type = parser_accept(parser, TOKEN_COLON) ? parse_module_type(parser) : NULL;
  parser_expect(parser, TOKEN_EQUAL);
  return constrain(parser, start, parse_module(parser), type);
}

// parenthesized-module: ( module [: module-type] ) | ( val attributes expression [: package-type] [:> package-type] )
static SyntaxModule *parse_parenthesized_module(Parser *parser) {
  Token opening = parser_advance(parser);
  if (!parser_at(parser, TOKEN_VAL)) {
    SyntaxModule *module = parse_module(parser);
    SyntaxModuleType *type = parser_accept(parser, TOKEN_COLON) ? parse_module_type(parser) : NULL;
    parser_close(parser, opening, TOKEN_RIGHT_PAREN);
    return constrain(parser, opening.location.start, module, type);
  }
  SyntaxModule module = {.tag = SYNTAX_MODULE_UNPACK, .attributes = parse_keyword(parser)};
  SyntaxExpr *value = parse_expression(parser);
  SyntaxAnnotation annotation = {0};
  if (parser_accept(parser, TOKEN_COLON)) annotation.type = parse_package_type(parser);
  if (parser_accept(parser, TOKEN_COERCE)) annotation.coercion = parse_package_type(parser);
  module.unpack = parser_annotate(parser, value, annotation, value->location.start);
  parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  return finish_module(parser, opening.location.start, module);
}

// primary-module: module-path | parenthesized-module | struct attributes structure end
//               | functor attributes functor-parameter functor-rest
static SyntaxModule *parse_primary_module(Parser *parser) {
  Token first = parser->token;
  switch (first.kind) {
  case TOKEN_CAPITALIZED: return parser_module_of_path(parser, parse_module_path(parser));
  case TOKEN_LEFT_PAREN: return parse_parenthesized_module(parser);
  case TOKEN_STRUCT: {
    SyntaxModule module = {.tag = SYNTAX_MODULE_STRUCTURE, .attributes = parse_keyword(parser)};
    module.structure = parse_structure(parser);
    parser_close(parser, first, TOKEN_END);
    return finish_module(parser, first.location.start, module);
  }
  case TOKEN_FUNCTOR: {
    SyntaxAttributes attributes = parse_keyword(parser);
    SyntaxModule *module = parse_functor(parser, parse_functor_rest);
    module->attributes = attributes;
    module->location.start = first.location.start;
    return module;
  }
  default: parser_fail(parser, "a module");
  }
}

// module: primary-module {parenthesized-module | ( ) | attribute}
SyntaxModule *parse_module(Parser *parser) {
  uint32_t start = parser_offset(parser);
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxModule *module = parse_primary_module(parser);
  parse_attributes(parser, &module->attributes);
  while (parser_at(parser, TOKEN_LEFT_PAREN)) {
    parser_deepen(parser, NESTING_BRACKET);
    SyntaxModule application = {.tag = SYNTAX_MODULE_APPLY, .apply.functor = module};
    if (parser_peek(parser, 1) == TOKEN_RIGHT_PAREN)
      parse_functor_parameter(parser);
    else
      application.apply.argument = parse_parenthesized_module(parser);
    module = finish_module(parser, start, application);
    parse_attributes(parser, &module->attributes);
  }
  parser_leave(parser, outer);
  return module;
}

// Module types

// functor-parameter {functor-parameter} separator module-type
static SyntaxModuleType *parse_functor_type(Parser *parser, TokenKind separator) {
  uint32_t start = parser_offset(parser);
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxModuleType type = {.tag = SYNTAX_MODULE_TYPE_FUNCTOR, .functor.parameter = parse_functor_parameter(parser)};
  bool has_more = parser_at(parser, TOKEN_LEFT_PAREN);
  if (!has_more) parser_expect(parser, separator);
  type.functor.result = has_more ? parse_functor_type(parser, separator) : parse_module_type(parser);
  parser_leave(parser, outer);
  return finish_type(parser, start, type);
}

// module-declaration: {functor-parameter} : module-type
SyntaxModuleType *parse_module_declaration(Parser *parser) {
  if (parser_at(parser, TOKEN_LEFT_PAREN)) return parse_functor_type(parser, TOKEN_COLON);
  parser_expect(parser, TOKEN_COLON);
  return parse_module_type(parser);
}

// primary-module-type: module-type-path | ( module-type ) | sig attributes signature end
//                    | module type of attributes module
//                    | [functor attributes] functor-parameter {functor-parameter} -> module-type
static SyntaxModuleType *parse_primary_module_type(Parser *parser) {
  Token first = parser->token;
  SyntaxModuleType type = {0};
  switch (first.kind) {
  case TOKEN_CAPITALIZED:
  case TOKEN_LOWERCASE:
    type = (SyntaxModuleType){.tag = SYNTAX_MODULE_TYPE_PATH, .path = parse_module_type_path(parser)};
    break;
  case TOKEN_LEFT_PAREN: {
    if (parser_peek(parser, 1) == TOKEN_RIGHT_PAREN || parser_peek(parser, 2) == TOKEN_COLON)
      return parse_functor_type(parser, TOKEN_ARROW);
    parser_advance(parser);
    SyntaxModuleType *inside = parse_module_type(parser);
    parser_close(parser, first, TOKEN_RIGHT_PAREN);
    return inside;
  }
  case TOKEN_SIG:
    type = (SyntaxModuleType){.tag = SYNTAX_MODULE_TYPE_SIGNATURE, .attributes = parse_keyword(parser)};
    type.signature = parse_signature(parser);
    parser_close(parser, first, TOKEN_END);
    break;
  case TOKEN_MODULE:
    parser_advance(parser);
    parser_expect(parser, TOKEN_TYPE);
    parser_expect(parser, TOKEN_OF);
    type.tag = SYNTAX_MODULE_TYPE_OF;
    parse_attributes(parser, &type.attributes);
    type.of = parse_module(parser);
    break;
  case TOKEN_FUNCTOR: {
    SyntaxAttributes attributes = parse_keyword(parser);
    type = *parse_functor_type(parser, TOKEN_ARROW);
    type.attributes = attributes;
    break;
  }
  default: parser_fail(parser, "a module type");
  }
  return finish_type(parser, first.location.start, type);
}

// [-> module-type]
static SyntaxModuleType *parse_functor_arrow(Parser *parser, uint32_t start, SyntaxModuleType *parameter) {
  if (!parser_accept(parser, TOKEN_ARROW)) return parameter;
  SyntaxModuleType type = {.tag = SYNTAX_MODULE_TYPE_FUNCTOR};
  type.functor.parameter = (SyntaxFunctorParameter){{NULL, parameter->location}, parameter};
  type.functor.result = parse_module_type(parser);
  return finish_type(parser, start, type);
}

// with-module: module module-path (= | :=) extended-module-path
//            | module type module-type-path (= primary-module-type | := primary-module-type [-> module-type])
static void parse_with_module(Parser *parser, SyntaxWithConstraint *constraint) {
  parser_advance(parser);
  bool is_type = parser_accept(parser, TOKEN_TYPE);
  constraint->tag = is_type ? SYNTAX_WITH_MODULE_TYPE : SYNTAX_WITH_MODULE;
  constraint->path = is_type ? parse_module_type_path(parser) : parse_module_path(parser);
  constraint->is_destructive = parser_accept(parser, TOKEN_COLON_EQUAL);
  if (!constraint->is_destructive) parser_expect(parser, TOKEN_EQUAL);
  if (!is_type) {
    constraint->module = parse_extended_module_path(parser);
    return;
  }
  uint32_t start = parser_offset(parser);
  constraint->module_type = parse_primary_module_type(parser);
  if (constraint->is_destructive) constraint->module_type = parse_functor_arrow(parser, start, constraint->module_type);
}

// with-constraints: with (with-type | with-module) {and (with-type | with-module)}
static SyntaxModuleType *parse_with_constraints(Parser *parser, uint32_t start, SyntaxModuleType *base) {
  SyntaxModuleType type = {.tag = SYNTAX_MODULE_TYPE_WITH, .with.type = base};
  do {
    parser_advance(parser);
    uint32_t constraint_start = parser_offset(parser);
    SyntaxWithConstraint constraint = {0};
    if (parser_at(parser, TOKEN_MODULE))
      parse_with_module(parser, &constraint);
    else
      parse_with_type(parser, &constraint);
    constraint.location = parser_since(parser, constraint_start);
    VECTOR_PUSH(parser->arena, &type.with.constraints, constraint);
  } while (parser_at(parser, TOKEN_AND));
  return finish_type(parser, start, type);
}

// module-type: primary-module-type {with-constraints | attribute} [-> module-type]
SyntaxModuleType *parse_module_type(Parser *parser) {
  uint32_t start = parser_offset(parser);
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxModuleType *type = parse_primary_module_type(parser);
  parse_attributes(parser, &type->attributes);
  while (parser_at(parser, TOKEN_WITH)) {
    parser_deepen(parser, NESTING_BRACKET);
    type = parse_with_constraints(parser, start, type);
    parse_attributes(parser, &type->attributes);
  }
  type = parse_functor_arrow(parser, start, type);
  parser_leave(parser, outer);
  return type;
}
