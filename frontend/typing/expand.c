#include "frontend/typing/expand.h"

#include "frontend/typing/copy.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/unify.h"

typedef struct Expansion {
  const TypeDefinition *definition;
  Type **arguments;
  int level;
  Type *result;
} Expansion;

void comparison_begin(Checker *checker) { checker->current.comparisons++; }

void comparison_end(Checker *checker) {
  UnitState *state = &checker->current;
  if (--state->comparisons > 0) return;
  state->expansions.count = 0;
  state->steps = 0;
}

void comparison_step(Checker *checker) {
  if (++checker->current.steps > COMPARISON_STEP_LIMIT) checker_report_huge_type(checker);
}

TypeDefinition *type_definition(Checker *checker, const Type *type) {
  TypeDefinition *definition = type->tag == TYPE_CONSTRUCTOR ? path_definition(checker, type->path) : NULL;
  // The arities differ only while a recursive module that does not match its signature is being checked.
  return definition && definition->arity == type->count ? definition : NULL;
}

bool definition_has_constraints(Checker *checker, const TypeDefinition *definition) {
  unsigned mark = checker_new_mark(checker);
  for (int i = 0; i < definition->arity; i++) {
    Type *parameter = type_resolve(definition->parameters[i]);
    if (parameter->tag != TYPE_VARIABLE || parameter->mark == mark) return true;
    parameter->mark = mark;
  }
  return false;
}

// Matching an argument with a constraint expands the argument, which may be the very type that is being expanded: in
// `type u = u t`, where `t` has a constraint, each comparison starts another.
static void reject_endless_constraint(Checker *checker, const TypeDefinition *definition) {
  if (checker->current.comparisons <= COMPARISON_DEPTH_LIMIT) return;
  report_error(checker->context, checker->current.location,
               "A type abbreviation here is cyclic or too deep: checking the constraint of %s needs more than %d "
               "expansions inside one another",
               definition->path->name->text, COMPARISON_DEPTH_LIMIT);
}

Type *expand_body(Checker *checker, const TypeDefinition *definition, Type *body, const Type *instance) {
  Copier copier = copier_for_instance(checker);
  copier.level = instance->level;
  copier.birth = instance->birth;
  if (!definition_has_constraints(checker, definition)) {
    for (int i = 0; i < definition->arity; i++)
      copier_map(&copier, type_resolve(definition->parameters[i]), instance->arguments[i]);
    return type_resolve(copier_copy(&copier, body));
  }
  reject_endless_constraint(checker, definition);
  Type *result = copier_copy(&copier, body);
  Type **parameters = copier_copy_all(&copier, definition->arity, definition->parameters);
  Type **arguments = instance->arguments;
  for (int i = 0; i < definition->arity; i++)
    if (!unify(checker, parameters[i], arguments[i], NULL)) return NULL;
  return type_resolve(result);
}

static bool is_expansion_of(const Expansion *expansion, const TypeDefinition *definition, const Type *type) {
  if (expansion->definition != definition || expansion->level != type->level) return false;
  for (int i = 0; i < type->count; i++)
    if (type_resolve(expansion->arguments[i]) != type_argument(type, i)) return false;
  return true;
}

static bool holds_variant(Type *type, unsigned mark) {
  type = type_resolve(type);
  if (type->tag == TYPE_VARIANT) return true;
  if (type->mark == mark) return false;
  type->mark = mark;
  for (int i = 0; i < type->count; i++)
    if (holds_variant(type->arguments[i], mark)) return true;
  return false;
}

static Type *expand_manifest(Checker *checker, const TypeDefinition *definition, Type *type) {
  UnitState *state = &checker->current;
  if (!state->comparisons || !holds_variant(definition->manifest, checker_new_mark(checker)))
    return expand_body(checker, definition, definition->manifest, type);
  for (int i = state->expansions.count - 1; i >= 0; i--) {
    comparison_step(checker);
    if (is_expansion_of(&state->expansions.items[i], definition, type))
      return type_resolve(state->expansions.items[i].result);
  }
  Type *result = expand_body(checker, definition, definition->manifest, type);
  if (result)
    VECTOR_PUSH(checker->arena, &state->expansions, (Expansion){definition, type->arguments, type->level, result});
  return result;
}

static bool is_private_abbreviation(const TypeDefinition *definition) {
  return definition->is_private && definition->kind == DEFINITION_ABSTRACT;
}

Type *expand_abbreviation(Checker *checker, Type *type) {
  const TypeDefinition *definition = type_definition(checker, type);
  if (!definition || !definition->manifest || is_private_abbreviation(definition)) return NULL;
  return expand_manifest(checker, definition, type);
}

// The nodes are born old, since it is the node that was expanded that is ambiguous, not what it stands for.
static Type *expand_equation(Checker *checker, const Equation *equation, const Type *type) {
  Copier copier = copier_for_structure(checker, type->level > equation->scope ? type->level : equation->scope);
  copier.birth = 1;
  return type_resolve(copier_copy(&copier, equation->type));
}

static Type *expand_step(Checker *checker, Type *type, bool through_private, const Equation **innermost) {
  const TypeDefinition *definition = type_definition(checker, type);
  if (!definition) return NULL;
  if (definition->manifest) {
    if (is_private_abbreviation(definition) && !definition->is_private_row && !through_private) return NULL;
    return expand_manifest(checker, definition, type);
  }
  for (const Equation *equation = checker->current.equations; equation; equation = equation->next) {
    if (equation->path != definition->path) continue;
    if (innermost && (!*innermost || (*innermost)->scope < equation->scope)) *innermost = equation;
    return expand_equation(checker, equation, type);
  }
  return NULL;
}

static Type *expand_fully(Checker *checker, Type *type, bool through_private, const Equation **innermost) {
  type = type_resolve(type);
  int steps = 0;
  for (Type *next; (next = expand_step(checker, type, through_private, innermost)); type = next)
    if (++steps > TYPE_SIZE_LIMIT) checker_report_huge_type(checker);
  return type;
}

Type *expand_once(Checker *checker, Type *type, bool through_private) {
  return expand_step(checker, type, through_private, NULL);
}

Type *expand_head(Checker *checker, Type *type) { return expand_fully(checker, type, false, NULL); }

Type *expand_head_private(Checker *checker, Type *type) { return expand_fully(checker, type, true, NULL); }

Type *expand_head_noting(Checker *checker, Type *type, const Equation **innermost) {
  return expand_fully(checker, type, false, innermost);
}

bool expand_to_common_name(Checker *checker, Type *left, Type *right, const Equation **innermost) {
  Type *sides[] = {left, right};
  const Equation *used = NULL;
  while (sides[0]->tag == TYPE_CONSTRUCTOR && sides[1]->tag == TYPE_CONSTRUCTOR) {
    comparison_step(checker);
    if (!sides[0]->count && paths_equal(checker, sides[0]->path, sides[1]->path)) {
      *innermost = used;
      return true;
    }
    const Equation *equations[] = {used, used};
    Type *next[2];
    for (int i = 0; i < 2; i++) next[i] = expand_step(checker, sides[i], false, &equations[i]);
    int side = !next[0] || (next[1] && equations[0] && (!equations[1] || equations[1]->scope < equations[0]->scope));
    if (!next[side]) break;
    sides[side] = next[side];
    used = equations[side];
  }
  return false;
}
