// Questions about the syntax tree that every later stage asks.

#include "frontend/syntax/tree.h"

#include "support/text.h"

const SyntaxAttribute *syntax_find_attribute(SyntaxAttributes attributes, const char *name) {
  for (int i = 0; i < attributes.count; i++)
    if (name_is(attributes.items[i].name, name)) return &attributes.items[i];
  return NULL;
}

const SyntaxExpr *syntax_attribute_expression(const SyntaxAttribute *attribute) {
  if (attribute->payload.count != 1) return NULL;
  const SyntaxItem *item = attribute->payload.items[0];
  return item->tag == SYNTAX_ITEM_EXPRESSION ? item->expression : NULL;
}

const Name *syntax_attribute_string(const SyntaxAttribute *attribute) {
  const SyntaxExpr *payload = syntax_attribute_expression(attribute);
  if (!payload || payload->tag != SYNTAX_EXPR_CONSTANT || payload->constant.tag != SYNTAX_CONSTANT_STRING) return NULL;
  return payload->constant.string;
}

static void add_path(Text *text, const SyntaxPath *path) {
  switch (path->tag) {
  case SYNTAX_PATH_NAME: text_add(text, path->name->text); break;
  case SYNTAX_PATH_DOT:
    add_path(text, path->prefix);
    text_format(text, ".%s", path->name->text);
    break;
  case SYNTAX_PATH_APPLY:
    add_path(text, path->prefix);
    text_add_char(text, '(');
    add_path(text, path->argument);
    text_add_char(text, ')');
    break;
  }
}

const char *syntax_path_text(Arena *arena, const SyntaxPath *path) {
  Text text = {.arena = arena};
  add_path(&text, path);
  return text_string(&text);
}
