#include "frontend/typing/refine.h"

#include <limits.h>

#include "frontend/typing/expand.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/row.h"

void refine_make_abstract(Checker *checker, Type *variable, const Name *origin, int scope) {
  const char *text = origin ? arena_format(checker->arena, "$%s", origin->text)
                            : arena_format(checker->arena, "$%d", checker->current.existentials++);
  Declaration *declaration = declaration_create_type(checker, intern(checker->context, text), 0, (Location){0});
  declaration->type->is_local = true;
  declaration->path->scope = scope;
  Type *abstract = type_constructor(checker, declaration->path, 0, NULL);
  abstract->level = variable->level;
  type_link(checker, variable, abstract);
}

// An equation must not mention variables: whatever they stand for is unknown, not free to choose.
static bool make_variables_abstract(Unifier *unifier, Type *type) {
  Types nodes = nodes_of(unifier->checker, type);
  FOR_EACH(Type *, node, nodes) {
    if (node->tag != TYPE_VARIABLE) continue;
    bool escapes = node->level < unifier->scope;
    refine_make_abstract(unifier->checker, node, node->name, unifier->scope);
    if (escapes) return unifier_fail(unifier, MISMATCH_ESCAPE, type_resolve(node), NULL);
  }
  return true;
}

// A type that the enclosing structures define, or a predefined one, is known to be no other type.
static bool is_distinct(const TypeDefinition *definition) {
  return definition->path->tag == PATH_IDENT && !definition->is_local;
}

typedef struct Compatibility {
  Checker *checker;
  TypePairs assumed;
} Compatibility;

static bool may_be_equal(Compatibility *check, Type *left, Type *right);

static bool all_may_be_equal(Compatibility *check, int count, Type *const *lefts, Type *const *rights) {
  for (int i = 0; i < count; i++)
    if (!may_be_equal(check, lefts[i], rights[i])) return false;
  return true;
}

static bool definitions_may_be_equal(Compatibility *check, const TypeDefinition *left, const TypeDefinition *right);

static bool constructors_may_be_equal(Compatibility *check, const DataConstructor *left, const DataConstructor *right) {
  if (left->name != right->name || left->arity != right->arity || left->is_generalized != right->is_generalized ||
      !left->inline_record != !right->inline_record)
    return false;
  if (left->inline_record) return definitions_may_be_equal(check, left->inline_record, right->inline_record);
  return all_may_be_equal(check, left->arity, left->arguments, right->arguments);
}

static bool fields_may_be_equal(Compatibility *check, const DataField *left, const DataField *right) {
  return left->name == right->name && left->is_mutable == right->is_mutable &&
         may_be_equal(check, left->type, right->type);
}

static bool definitions_may_be_equal(Compatibility *check, const TypeDefinition *left, const TypeDefinition *right) {
  if (left->kind != right->kind || left->count != right->count) return false;
  for (int i = 0; i < left->count; i++) {
    if (left->kind == DEFINITION_RECORD
            ? !fields_may_be_equal(check, &left->fields[i], &right->fields[i])
            : !constructors_may_be_equal(check, &left->constructors[i], &right->constructors[i]))
      return false;
  }
  return true;
}

static bool may_be_anything(const TypeDefinition *definition) {
  return !definition || (definition->kind == DEFINITION_ABSTRACT && !is_distinct(definition));
}

static bool named_types_may_be_equal(Compatibility *check, Type *left, Type *right) {
  const TypeDefinition *first = type_definition(check->checker, left), *second = type_definition(check->checker, right);
  if (first && first == second) {
    for (int i = 0; i < left->count; i++)
      if (first->variances[i] & VARIANCE_INJECTIVE && !may_be_equal(check, left->arguments[i], right->arguments[i]))
        return false;
    return true;
  }
  if (may_be_anything(first) || may_be_anything(second)) return true;
  if ((is_distinct(first) && is_distinct(second)) || left->count != right->count) return false;
  return all_may_be_equal(check, left->count, left->arguments, right->arguments) &&
         definitions_may_be_equal(check, first, second);
}

static bool variants_may_be_equal(Compatibility *check, Type *left, Type *right) {
  for (RowPairing tags = {.rows = {left->row, right->row}}; row_pairing_next(&tags);) {
    if (!tags.left || !tags.right) {
      if (tags.left ? tags.left->is_present && right->row->is_closed : tags.right->is_present && left->row->is_closed)
        return false;
    } else if (tags.left->is_present || tags.right->is_present) {
      if (tags.left->is_constant != tags.right->is_constant) return false;
      for (int i = 0; i < tags.left->count; i++)
        for (int j = 0; j < tags.right->count; j++)
          if (!may_be_equal(check, left->arguments[tags.left->first + i], right->arguments[tags.right->first + j]))
            return false;
    }
  }
  return true;
}

static bool is_unknown(const Type *type) {
  return type->tag == TYPE_VARIABLE || type->tag == TYPE_UNIVERSAL || type->tag == TYPE_POLY;
}

static bool may_be_equal(Compatibility *check, Type *left, Type *right) {
  Checker *checker = check->checker;
  left = type_resolve(left);
  right = type_resolve(right);
  if (left == right || type_pairs_revisit(checker, &check->assumed, left, right)) return true;
  left = expand_head_private(checker, left);
  right = expand_head_private(checker, right);
  if (is_unknown(left) || is_unknown(right)) return true;
  if (left->tag == TYPE_CONSTRUCTOR && right->tag == TYPE_CONSTRUCTOR)
    return named_types_may_be_equal(check, left, right);
  if (left->tag == TYPE_CONSTRUCTOR || right->tag == TYPE_CONSTRUCTOR)
    return may_be_anything(type_definition(checker, left->tag == TYPE_CONSTRUCTOR ? left : right));
  if (left->tag != right->tag) return false;
  if (left->tag == TYPE_PACKAGE) return true;
  if (left->tag == TYPE_VARIANT) return variants_may_be_equal(check, left, right);
  if (left->tag == TYPE_ARROW && (left->label.is_optional || right->label.is_optional) &&
      (left->label.name != right->label.name || left->label.is_optional != right->label.is_optional))
    return false;
  return left->count == right->count && all_may_be_equal(check, left->count, left->arguments, right->arguments);
}

bool refine_compatible(Unifier *unifier, Type *left, Type *right) {
  if (!make_variables_abstract(unifier, left) || !make_variables_abstract(unifier, right)) return false;
  Compatibility check = {.checker = unifier->checker};
  return may_be_equal(&check, left, right) || unifier_fail(unifier, MISMATCH_CLASH, left, right);
}

static bool takes_equation(const TypeDefinition *definition) {
  return definition && may_be_anything(definition) && !definition->arity && !definition->manifest;
}

static bool mentions(Checker *checker, const TypeDefinition *definition, Type *type) {
  comparison_step(checker);
  type = expand_head_private(checker, type);
  if (type->tag == TYPE_VARIANT) return false;
  if (type_definition(checker, type) == definition) return true;
  for (int i = 0; i < type->count; i++)
    if (mentions(checker, definition, type->arguments[i])) return true;
  return false;
}

// A recursive equation is left out: the case is then checked knowing less.
static bool add_equation(Unifier *unifier, const TypeDefinition *definition, Type *type) {
  Checker *checker = unifier->checker;
  if (!make_variables_abstract(unifier, type)) return false;
  if (mentions(checker, definition, type)) return true;
  Equation *equation = NEW(checker->arena, Equation);
  *equation = (Equation){definition->path, type, unifier->scope, INT_MAX, checker->current.equations};
  checker->current.equations = equation;
  return true;
}

static bool has_variables(Checker *checker, Type *type) {
  Types nodes = nodes_of(checker, type);
  FOR_EACH(const Type *, node, nodes)
    if (node->tag == TYPE_VARIABLE) return true;
  return false;
}

// `left` is the constructor's side. Unless the type is injective, `'a t = int t` does not make its 'a an int.
static bool refine_arguments(Unifier *unifier, const TypeDefinition *definition, Type *left, Type *right) {
  bool is_injective = definition->kind != DEFINITION_ABSTRACT || is_distinct(definition);
  for (int i = 0; i < definition->arity; i++) {
    Type *first = left->arguments[i], *second = right->arguments[i];
    if (is_injective || definition->variances[i] & VARIANCE_INJECTIVE) {
      if (!unifier_unify(unifier, first, second)) return false;
    } else if (has_variables(unifier->checker, first) || !unify_if_possible(unifier->checker, first, second)) {
      if (!make_variables_abstract(unifier, first) || !make_variables_abstract(unifier, second)) return false;
    }
  }
  return true;
}

bool refine_constructor(Unifier *unifier, Type *left, Type *right) {
  const TypeDefinition *first = type_definition(unifier->checker, left),
                       *second = type_definition(unifier->checker, right);
  if (first && first == second) return refine_arguments(unifier, first, left, right);
  if (takes_equation(first) && (!takes_equation(second) || first->path->scope > second->path->scope))
    return add_equation(unifier, first, right);
  if (takes_equation(second)) return add_equation(unifier, second, left);
  return refine_compatible(unifier, left, right);
}

// The head of a constructor's result is its own type, so only the arguments can be refined.
bool refine_result(Unifier *unifier, Type *left, Type *right) {
  Checker *checker = unifier->checker;
  Type *head = expand_head(checker, left), *matched = expand_head(checker, right);
  if (matched->tag != TYPE_VARIABLE && type_definition(checker, head) != type_definition(checker, matched))
    return unifier_fail(unifier, MISMATCH_CLASH, head, matched);
  return unifier_unify(unifier, left, right);
}
