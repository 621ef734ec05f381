#include "frontend/typing/levels.h"

#include "frontend/typing/expand.h"
#include "frontend/typing/package.h"
#include "frontend/typing/resolve.h"

static void set_level(Checker *checker, Type *type, int level) {
  type_will_change(checker, type);
  type->level = level;
}

void generalize(Checker *checker, Type *type) {
  type = type_resolve(type);
  if (type->level <= checker->current.level || type->level == GENERIC_LEVEL) return;
  set_level(checker, type, GENERIC_LEVEL);
  for (int i = 0; i < type->count; i++) generalize(checker, type->arguments[i]);
}

static void keep_at_current_level(Checker *checker, Type *type) {
  type = type_resolve(type);
  if (type->level <= checker->current.level) return;
  set_level(checker, type, checker->current.level);
  for (int i = 0; i < type->count; i++) keep_at_current_level(checker, type->arguments[i]);
}

static void restrict_node(Checker *checker, Type *type, unsigned mark) {
  type = type_resolve(type);
  if (type->level <= checker->current.level || type->mark == mark) return;
  type->mark = mark;
  const TypeDefinition *definition = type->count ? type_definition(checker, type) : NULL;
  for (int i = 0; i < type->count; i++) {
    bool is_weak = type->tag == TYPE_PACKAGE || (type->tag == TYPE_ARROW && i == 0) ||
                   (type->tag == TYPE_CONSTRUCTOR && (!definition || definition->variances[i] & VARIANCE_WEAK));
    if (is_weak)
      keep_at_current_level(checker, type->arguments[i]);
    else
      restrict_node(checker, type->arguments[i], mark);
  }
}

void restrict_to_covariant(Checker *checker, Type *type) { restrict_node(checker, type, checker_new_mark(checker)); }

static Type *lower_node(Checker *checker, Type *type, int level);

static Type *lower_arguments(Checker *checker, Type *type, int level) {
  int before = type->level;
  set_level(checker, type, level);
  for (int i = 0; i < type->count; i++) {
    Type *culprit = lower_node(checker, type->arguments[i], level);
    if (!culprit) continue;
    type->level = before;
    return culprit;
  }
  return NULL;
}

static Type *lower_expansion(Checker *checker, Type *type, Type *expansion, int level) {
  comparison_step(checker);
  type_link(checker, type, expansion);
  return lower_node(checker, expansion, level);
}

// An argument that an abbreviation drops need not lose its generality.
static bool has_unused_argument(Checker *checker, const Type *type, int level) {
  const TypeDefinition *definition = type->count ? type_definition(checker, type) : NULL;
  for (int i = 0; definition && !definition->is_pending && i < type->count; i++)
    if (!definition->variances[i] && type_argument(type, i)->level > level) return true;
  return false;
}

static Type *lower_node(Checker *checker, Type *type, int level) {
  type = type_resolve(type);
  if (type->level <= level) return NULL;
  if (type->ambiguity > level || type->tag == TYPE_UNIVERSAL) return type;
  bool has_path = type->tag == TYPE_CONSTRUCTOR || type->tag == TYPE_PACKAGE;
  if (has_path && type->path->scope > level) {
    type_will_change(checker, type);
    type->path =
        type->tag == TYPE_PACKAGE ? package_normalize_path(checker, type->path) : path_normalize(checker, type->path);
  }
  Type *simpler = has_unused_argument(checker, type, level) ? expand_abbreviation(checker, type) : NULL;
  if (simpler) return lower_expansion(checker, type, simpler, level);
  Type *culprit = has_path && type->path->scope > level ? type : lower_arguments(checker, type, level);
  Type *expansion = culprit ? expand_abbreviation(checker, type) : NULL;
  return expansion ? lower_expansion(checker, type, expansion, level) : culprit;
}

Type *lower_level(Checker *checker, Type *type, int level) {
  if (type_resolve(type)->level <= level) return NULL;
  comparison_begin(checker);
  Type *culprit = lower_node(checker, type, level);
  comparison_end(checker);
  return culprit;
}

static bool occurs_in(Checker *checker, const Type *node, Type *type, unsigned mark) {
  type = type_resolve(type);
  if (type == node) return true;
  if (type->level < node->level || type->mark == mark || type->tag == TYPE_VARIANT) return false;
  for (int i = 0; i < type->count; i++) {
    if (!occurs_in(checker, node, type->arguments[i], mark)) continue;
    Type *expansion = expand_abbreviation(checker, type);
    if (!expansion || (expansion != node && occurs_in(checker, node, expansion, mark))) return true;
    type_link(checker, type, expansion);
    return expansion == node;
  }
  type->mark = mark;
  return false;
}

bool occurs_unguarded(Checker *checker, const Type *node, Type *type) {
  return occurs_in(checker, node, type, checker_new_mark(checker));
}

void collect_nodes(Checker *checker, Type *type, unsigned mark, Types *nodes) {
  type = type_resolve(type);
  if (type->mark == mark) return;
  type->mark = mark;
  VECTOR_PUSH(checker->arena, nodes, type);
  for (int i = 0; i < type->count; i++) collect_nodes(checker, type->arguments[i], mark, nodes);
}

Types nodes_of(Checker *checker, Type *type) {
  Types nodes = {0};
  collect_nodes(checker, type, checker_new_mark(checker), &nodes);
  return nodes;
}

static Type *variable_below(Type *type, int ceiling, unsigned mark) {
  type = type_resolve(type);
  if (type->mark == mark) return NULL;
  type->mark = mark;
  if (type->tag == TYPE_VARIABLE) return type->level <= ceiling ? type : NULL;
  Type *found = NULL;
  for (int i = 0; !found && i < type->count; i++) found = variable_below(type->arguments[i], ceiling, mark);
  return found;
}

Type *find_variable(Checker *checker, Type *type) {
  return variable_below(type, GENERIC_LEVEL, checker_new_mark(checker));
}

Type *find_weak_variable(Checker *checker, Type *type) {
  return variable_below(type, GENERIC_LEVEL - 1, checker_new_mark(checker));
}
