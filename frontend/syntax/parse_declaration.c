// The rules that declare types, extensions of types, and exceptions.

#include <string.h>

#include "frontend/syntax/grammar.h"

static bool at_variance(const Parser *parser) {
  return parser_at(parser, TOKEN_PLUS) || parser_at(parser, TOKEN_MINUS) || parser_at(parser, TOKEN_BANG) ||
         parser_at(parser, TOKEN_ADD_OPERATOR) || parser_at(parser, TOKEN_PREFIX_OPERATOR);
}

// type-parameter: [+ | -] [!] type-variable, with the marks in either order; `+!` is one token
static SyntaxTypeParameter parse_type_parameter(Parser *parser) {
  SyntaxTypeParameter parameter = {0};
  while (at_variance(parser)) {
    for (const char *mark = parser->token.text->text; *mark; mark++) {
      bool has_sign = parameter.is_covariant || parameter.is_contravariant;
      if (!strchr("+-!", *mark) || (*mark == '!' ? parameter.is_injective : has_sign))
        parser_fail(parser, "a type variable");
      parameter.is_covariant |= *mark == '+';
      parameter.is_contravariant |= *mark == '-';
      parameter.is_injective |= *mark == '!';
    }
    parser_advance(parser);
  }
  parameter.type = parse_type_variable(parser);
  return parameter;
}

// type-parameters: [type-parameter | ( type-parameter {, type-parameter} )]
static SyntaxTypeParameters parse_type_parameters(Parser *parser) {
  SyntaxTypeParameters parameters = {0};
  if (parser_at(parser, TOKEN_LEFT_PAREN)) {
    Token opening = parser_advance(parser);
    do VECTOR_PUSH(parser->arena, &parameters, parse_type_parameter(parser));
    while (parser_accept(parser, TOKEN_COMMA));
    parser_close(parser, opening, TOKEN_RIGHT_PAREN);
  } else if (at_variance(parser) || parser_at(parser, TOKEN_QUOTE) || parser_at(parser, TOKEN_UNDERSCORE)) {
    VECTOR_PUSH(parser->arena, &parameters, parse_type_parameter(parser));
  }
  return parameters;
}

// fields: "{" field {; attributes field} [; attributes] "}"
// field: [mutable] lowercase : poly-type attributes
static SyntaxFieldDeclarations parse_field_declarations(Parser *parser) {
  Token opening = parser_advance(parser);
  SyntaxFieldDeclarations fields = {0};
  bool has_semicolon = false;
  do {
    uint32_t start = parser_offset(parser);
    SyntaxFieldDeclaration field = {.is_mutable = parser_accept(parser, TOKEN_MUTABLE)};
    field.name = parse_lowercase(parser);
    parser_expect(parser, TOKEN_COLON);
    field.type = parse_poly_type(parser, parse_alias_type);
    parse_attributes(parser, &field.attributes);
    has_semicolon = parser_accept(parser, TOKEN_SEMICOLON);
    parse_attributes(parser, &field.attributes);
    field.location = parser_since(parser, start);
    VECTOR_PUSH(parser->arena, &fields, field);
  } while (has_semicolon && !parser_at(parser, TOKEN_RIGHT_BRACE));
  parser_close(parser, opening, TOKEN_RIGHT_BRACE);
  return fields;
}

// constructor-arguments: fields | atomic-type {* atomic-type}
static void parse_constructor_arguments(Parser *parser, SyntaxConstructorDeclaration *constructor) {
  if (parser_at(parser, TOKEN_LEFT_BRACE)) {
    constructor->fields = parse_field_declarations(parser);
    return;
  }
  do VECTOR_PUSH(parser->arena, &constructor->arguments, parse_atomic_type(parser));
  while (parser_accept(parser, TOKEN_STAR));
}

// constructor: constructor-name [of constructor-arguments
//                               | : quantifier [constructor-arguments ->] atomic-type
//                               | = constructor-path] attributes
static SyntaxConstructorDeclaration parse_constructor(Parser *parser, uint32_t start, bool may_rebind) {
  SyntaxConstructorDeclaration constructor = {.name = parse_constructor_name(parser)};
  if (parser_accept(parser, TOKEN_OF)) {
    parse_constructor_arguments(parser, &constructor);
  } else if (parser_accept(parser, TOKEN_COLON)) {
    constructor.variables = parse_quantifier(parser);
    parse_constructor_arguments(parser, &constructor);
    if (constructor.arguments.count == 1 && !parser_at(parser, TOKEN_ARROW)) {
      constructor.result = VECTOR_POP(&constructor.arguments);
    } else {
      parser_expect(parser, TOKEN_ARROW);
      constructor.result = parse_atomic_type(parser);
    }
  } else if (may_rebind && parser_accept(parser, TOKEN_EQUAL)) {
    constructor.rebind = parse_constructor_path(parser);
  }
  parse_attributes(parser, &constructor.attributes);
  constructor.location = parser_since(parser, start);
  return constructor;
}

// constructors: ["|"] constructor {"|" constructor}
static SyntaxConstructorDeclarations parse_constructors(Parser *parser, bool may_rebind) {
  SyntaxConstructorDeclarations constructors = {0};
  do {
    uint32_t start = parser_offset(parser);
    parser_accept(parser, TOKEN_BAR);
    VECTOR_PUSH(parser->arena, &constructors, parse_constructor(parser, start, may_rebind));
  } while (parser_at(parser, TOKEN_BAR));
  return constructors;
}

// exception: exception attributes constructor
SyntaxConstructorDeclaration *parse_exception(Parser *parser, bool may_rebind) {
  uint32_t start = parser_offset(parser);
  SyntaxAttributes attributes = parse_keyword(parser);
  SyntaxConstructorDeclaration constructor = parse_constructor(parser, start, may_rebind);
  parser_add_attributes(parser, &constructor.attributes, attributes);
  return arena_copy(parser->arena, &constructor, sizeof constructor);
}

static bool at_representation(Parser *parser) {
  if (parser_at(parser, TOKEN_CAPITALIZED))
    return parser_peek(parser, 1) != TOKEN_DOT && parser_peek(parser, 1) != TOKEN_LEFT_PAREN;
  return parser_at(parser, TOKEN_BAR) || parser_at(parser, TOKEN_DOTS) || parser_at(parser, TOKEN_LEFT_BRACE) ||
         parser_at_constructor_name(parser);
}

// representation: .. | fields | "|" | constructors
static void parse_representation(Parser *parser, SyntaxTypeDeclaration *declaration) {
  if (parser_accept(parser, TOKEN_DOTS)) {
    declaration->kind = SYNTAX_KIND_OPEN;
  } else if (parser_at(parser, TOKEN_LEFT_BRACE)) {
    declaration->kind = SYNTAX_KIND_RECORD;
    declaration->fields = parse_field_declarations(parser);
  } else {
    declaration->kind = SYNTAX_KIND_VARIANT;
    uint32_t start = parser_offset(parser);
    if (parser_accept(parser, TOKEN_BAR) && !parser_at_constructor_name(parser)) return;
    declaration->constructors = parse_constructors(parser, false);
    declaration->constructors.items[0].location.start = start;
  }
}

// type-definition: [private] type | [type =] [private] representation
static void parse_type_definition(Parser *parser, SyntaxTypeDeclaration *declaration) {
  declaration->is_private = parser_accept(parser, TOKEN_PRIVATE);
  if (!at_representation(parser)) {
    declaration->manifest = parse_type(parser);
    if (declaration->is_private || !parser_accept(parser, TOKEN_EQUAL)) return;
    declaration->is_private = parser_accept(parser, TOKEN_PRIVATE);
  }
  parse_representation(parser, declaration);
}

// type-constraints: {constraint type = type}
static void parse_type_constraints(Parser *parser, SyntaxTypeDeclaration *declaration) {
  while (parser_accept(parser, TOKEN_CONSTRAINT)) {
    uint32_t start = parser_offset(parser);
    SyntaxTypeConstraint constraint = {.left = parse_type(parser)};
    parser_expect(parser, TOKEN_EQUAL);
    constraint.right = parse_type(parser);
    constraint.location = parser_since(parser, start);
    VECTOR_PUSH(parser->arena, &declaration->constraints, constraint);
  }
}

// What follows the path in `type 'a t += A | B`.
static void parse_type_extension(Parser *parser, SyntaxItem *item, SyntaxTypeExtension extension, bool may_rebind) {
  parser_expect(parser, TOKEN_PLUS_EQUAL);
  extension.is_private = parser_accept(parser, TOKEN_PRIVATE);
  extension.constructors = parse_constructors(parser, may_rebind);
  item->tag = SYNTAX_ITEM_TYPE_EXTENSION;
  item->extension = arena_copy(parser->arena, &extension, sizeof extension);
  parse_item_attributes(parser, &item->attributes);
}

// type-item: type attributes [nonrec] type-declaration {and attributes type-declaration}
//          | type attributes type-parameters type-path += [private] constructors item-attributes
// type-declaration: type-parameters lowercase [(= | :=) type-definition] type-constraints item-attributes
void parse_type_item(Parser *parser, SyntaxItem *item, bool is_in_signature) {
  item->tag = SYNTAX_ITEM_TYPE;
  do {
    bool is_first = item->type.declarations.count == 0;
    uint32_t start = parser_offset(parser);
    SyntaxTypeDeclaration *declaration = NEW(parser->arena, SyntaxTypeDeclaration);
    declaration->attributes = parse_keyword(parser);
    if (is_first) item->type.is_recursive = !parser_accept(parser, TOKEN_NONREC);
    declaration->parameters = parse_type_parameters(parser);
    bool is_extension = parser_at(parser, TOKEN_CAPITALIZED) ? parser_peek(parser, 1) != TOKEN_EQUAL
                                                             : parser_peek(parser, 1) == TOKEN_PLUS_EQUAL;
    if (is_first && item->type.is_recursive && is_extension) {
      item->attributes = declaration->attributes;
      SyntaxTypeExtension extension = {.path = parse_type_path(parser), .parameters = declaration->parameters};
      parse_type_extension(parser, item, extension, !is_in_signature);
      return;
    }
    declaration->name = parse_lowercase(parser);
    if (is_first && is_in_signature && item->type.is_recursive && parser_at(parser, TOKEN_COLON_EQUAL)) {
      item->is_substitution = true;
      item->type.is_recursive = false;
    }
    if (item->is_substitution) parser_expect(parser, TOKEN_COLON_EQUAL);
    if (item->is_substitution || parser_accept(parser, TOKEN_EQUAL)) parse_type_definition(parser, declaration);
    parse_type_constraints(parser, declaration);
    parse_item_attributes(parser, &declaration->attributes);
    declaration->location = parser_since(parser, start);
    VECTOR_PUSH(parser->arena, &item->type.declarations, declaration);
  } while (parser_at(parser, TOKEN_AND));
}

// with-type: type type-parameters field-path (= [private] alias-type type-constraints | := alias-type)
void parse_with_type(Parser *parser, SyntaxWithConstraint *constraint) {
  uint32_t start = parser_offset(parser);
  parser_expect(parser, TOKEN_TYPE);
  SyntaxTypeDeclaration *declaration = NEW(parser->arena, SyntaxTypeDeclaration);
  declaration->parameters = parse_type_parameters(parser);
  constraint->path = parse_field_path(parser);
  declaration->name = (SyntaxName){constraint->path->name, constraint->path->location};
  constraint->is_destructive = parser_accept(parser, TOKEN_COLON_EQUAL);
  if (!constraint->is_destructive) {
    parser_expect(parser, TOKEN_EQUAL);
    declaration->is_private = parser_accept(parser, TOKEN_PRIVATE);
  }
  declaration->manifest = parse_alias_type(parser);
  if (!constraint->is_destructive) parse_type_constraints(parser, declaration);
  declaration->location = parser_since(parser, start);
  constraint->tag = SYNTAX_WITH_TYPE;
  constraint->type = declaration;
}
