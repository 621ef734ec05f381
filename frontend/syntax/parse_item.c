// The rules for structures and signatures. Most items are written alike in both, so one rule serves the two.

#include "frontend/syntax/grammar.h"

// value-item: val attributes value-name : poly-type | external attributes value-name : poly-type = string {string}
static void parse_value_item(Parser *parser, SyntaxItem *item) {
  item->tag = parser_at(parser, TOKEN_VAL) ? SYNTAX_ITEM_VALUE : SYNTAX_ITEM_EXTERNAL;
  item->attributes = parse_keyword(parser);
  item->value.name = parse_value_name(parser);
  parser_expect(parser, TOKEN_COLON);
  item->value.type = parse_poly_type(parser, parse_type);
  if (item->tag == SYNTAX_ITEM_VALUE) return;
  parser_expect(parser, TOKEN_EQUAL);
  if (!parser_at(parser, TOKEN_STRING)) parser_fail(parser, "the name of a primitive, in quotes");
  while (parser_at(parser, TOKEN_STRING)) {
    Token string = parser_advance(parser);
    VECTOR_PUSH(parser->arena, &item->value.primitives, (SyntaxName){string.text, string.location});
  }
}

// module-alias: = module-path | := extended-module-path
static SyntaxModuleType *parse_module_alias(Parser *parser, SyntaxItem *item) {
  item->is_substitution = parser_advance(parser).kind == TOKEN_COLON_EQUAL;
  SyntaxModuleType *alias = NEW(parser->arena, SyntaxModuleType);
  alias->tag = SYNTAX_MODULE_TYPE_ALIAS;
  alias->path = item->is_substitution ? parse_extended_module_path(parser) : parse_module_path(parser);
  alias->location = alias->path->location;
  return alias;
}

// module-item: module attributes module-binding | module attributes rec module-binding {and attributes module-binding}
// module-binding: module-name (module-definition | module-declaration | module-alias) item-attributes
static void parse_module_item(Parser *parser, SyntaxItem *item, bool is_in_signature) {
  item->tag = SYNTAX_ITEM_MODULE;
  do {
    uint32_t start = parser_offset(parser);
    SyntaxModuleBinding *binding = NEW(parser->arena, SyntaxModuleBinding);
    binding->attributes = parse_keyword(parser);
    if (item->tag == SYNTAX_ITEM_MODULE && parser_accept(parser, TOKEN_REC)) item->tag = SYNTAX_ITEM_RECURSIVE_MODULES;
    binding->name = parse_module_name(parser);
    bool is_alias = parser_at(parser, TOKEN_EQUAL) || (binding->name.name && parser_at(parser, TOKEN_COLON_EQUAL));
    if (!is_in_signature)
      binding->module = parse_module_definition(parser);
    else if (item->tag == SYNTAX_ITEM_MODULE && is_alias)
      binding->type = parse_module_alias(parser, item);
    else
      binding->type = parse_module_declaration(parser);
    parse_item_attributes(parser, &binding->attributes);
    binding->location = parser_since(parser, start);
    if (item->tag == SYNTAX_ITEM_MODULE)
      item->module = binding;
    else
      VECTOR_PUSH(parser->arena, &item->recursive_modules, binding);
  } while (item->tag == SYNTAX_ITEM_RECURSIVE_MODULES && parser_at(parser, TOKEN_AND));
}

// module-type-item: module type attributes identifier [(= | :=) module-type]
static void parse_module_type_item(Parser *parser, SyntaxItem *item, bool is_in_signature) {
  parser_advance(parser);
  item->tag = SYNTAX_ITEM_MODULE_TYPE;
  item->attributes = parse_keyword(parser);
  item->module_type.name = parse_identifier(parser);
  item->is_substitution = is_in_signature && parser_accept(parser, TOKEN_COLON_EQUAL);
  if (item->is_substitution || parser_accept(parser, TOKEN_EQUAL)) item->module_type.type = parse_module_type(parser);
}

// open-item: open [!] attributes (module | extended-module-path)
static void parse_open_item(Parser *parser, SyntaxItem *item, bool is_in_signature) {
  if (parser_peek(parser, 1) == TOKEN_BANG) parser_advance(parser);
  item->tag = SYNTAX_ITEM_OPEN;
  item->attributes = parse_keyword(parser);
  item->open =
      is_in_signature ? parser_module_of_path(parser, parse_extended_module_path(parser)) : parse_module(parser);
}

// include-item: include attributes (module | module-type)
static void parse_include_item(Parser *parser, SyntaxItem *item, bool is_in_signature) {
  item->tag = SYNTAX_ITEM_INCLUDE;
  item->attributes = parse_keyword(parser);
  if (is_in_signature)
    item->include.type = parse_module_type(parser);
  else
    item->include.module = parse_module(parser);
}

// Any item but a `let` and an expression. Returns false when none starts here.
static bool parse_declaration(Parser *parser, SyntaxItem *item, bool is_in_signature) {
  switch (parser->token.kind) {
  case TOKEN_VAL:
    if (!is_in_signature) return false;
    parse_value_item(parser, item);
    return true;
  case TOKEN_EXTERNAL: parse_value_item(parser, item); return true;
  case TOKEN_TYPE: parse_type_item(parser, item, is_in_signature); return true;
  case TOKEN_OPEN: parse_open_item(parser, item, is_in_signature); return true;
  case TOKEN_INCLUDE: parse_include_item(parser, item, is_in_signature); return true;
  case TOKEN_MODULE:
    (parser_peek(parser, 1) == TOKEN_TYPE ? parse_module_type_item : parse_module_item)(parser, item, is_in_signature);
    return true;
  case TOKEN_EXCEPTION:
    item->tag = SYNTAX_ITEM_EXCEPTION;
    item->exception = parse_exception(parser, !is_in_signature);
    parse_item_attributes(parser, &item->exception->attributes);
    return true;
  case TOKEN_FLOATING_ATTRIBUTE:
    item->tag = SYNTAX_ITEM_ATTRIBUTE;
    VECTOR_PUSH(parser->arena, &item->attributes, parse_attribute(parser));
    return true;
  default: return false;
  }
}

// An expression may only come first or after `;;`. Whether a `let` starts one is known once its bindings are parsed.
static bool parse_let_or_expression(Parser *parser, SyntaxItem *item, bool may_be_expression) {
  uint32_t start = parser_offset(parser);
  TokenKind second = parser_at(parser, TOKEN_LET) ? parser_peek(parser, 1) : TOKEN_END_OF_FILE;
  bool is_local = second == TOKEN_MODULE || second == TOKEN_OPEN || second == TOKEN_EXCEPTION;
  if (parser_at(parser, TOKEN_LET) && !is_local) {
    SyntaxBindings bindings = parse_let_bindings(parser);
    if (may_be_expression && parser_at(parser, TOKEN_IN))
      *item = (SyntaxItem){.tag = SYNTAX_ITEM_EXPRESSION, .expression = parse_let_body(parser, bindings, start)};
    else
      *item = (SyntaxItem){.tag = SYNTAX_ITEM_LET, .let = bindings};
    return true;
  }
  if (!may_be_expression || !parser_at_expression(parser)) return false;
  *item = (SyntaxItem){.tag = SYNTAX_ITEM_EXPRESSION, .expression = parse_sequence(parser)};
  return true;
}

// items: {;; | item item-attributes}
static SyntaxItems parse_items(Parser *parser, bool is_in_signature) {
  SyntaxItems items = {0};
  Nesting outer = parser_enter(parser, NESTING_LINK);
  for (;;) {
    bool may_be_expression = items.count == 0;
    while (parser_accept(parser, TOKEN_SEMICOLONS)) may_be_expression = true;
    uint32_t start = parser_offset(parser);
    SyntaxItem item = {0};
    if (!parse_declaration(parser, &item, is_in_signature) &&
        (is_in_signature || !parse_let_or_expression(parser, &item, may_be_expression)))
      break;
    if (item.tag != SYNTAX_ITEM_ATTRIBUTE) parse_item_attributes(parser, &item.attributes);
    item.location = parser_since(parser, start);
    VECTOR_PUSH(parser->arena, &items, arena_copy(parser->arena, &item, sizeof item));
  }
  parser_leave(parser, outer);
  return items;
}

SyntaxItems parse_structure(Parser *parser) { return parse_items(parser, false); }

SyntaxItems parse_signature(Parser *parser) { return parse_items(parser, true); }
