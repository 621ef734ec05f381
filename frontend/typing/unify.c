// Variables are bound as they are met; other nodes are compared after their abbreviations are expanded, and merged once
// their arguments are the same nodes, which keeps the work linear in the size of the graph.
//
// Under a GADT equation `a = int`, a node that had to be both `a` and `int` is ambiguous, and must not be visible after
// the case, where one would have to choose. Only nodes born inside the case are tracked: those from outside are
// annotations and expected types, whose meaning is settled, and the type of a variable is copied at each use.

#include "frontend/typing/unify.h"

#include "frontend/typing/copy.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/package.h"
#include "frontend/typing/refine.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/row.h"

bool unifier_fail(Unifier *unifier, MismatchKind kind, Type *left, Type *right) {
  unifier->mismatch = (Mismatch){.kind = kind, .left = left, .right = right};
  return false;
}

bool unifier_lower(Unifier *unifier, Type *type, int level) {
  Type *culprit = lower_level(unifier->checker, type, level);
  return !culprit ||
         unifier_fail(unifier, culprit->ambiguity > level ? MISMATCH_AMBIGUOUS : MISMATCH_ESCAPE, culprit, NULL);
}

bool type_pairs_revisit(Checker *checker, TypePairs *pairs, Type *left, Type *right) {
  FOR_EACH(TypePair, pair, *pairs) {
    comparison_step(checker);
    if (type_resolve(pair.left) == left && type_resolve(pair.right) == right) return true;
  }
  VECTOR_PUSH(checker->arena, pairs, (TypePair){left, right});
  return false;
}

static bool bind(Unifier *unifier, Type *variable, Type *type) {
  Checker *checker = unifier->checker;
  if (type->count && occurs_unguarded(checker, variable, type)) {
    if (type_resolve(type) == variable) return true;
    return unifier->is_refining ? refine_compatible(unifier, variable, type)
                                : unifier_fail(unifier, MISMATCH_OCCURS, variable, type);
  }
  if (!unifier_lower(unifier, type, variable->level)) return false;
  type = type_resolve(type);
  if (type == variable) return true;
  if (type->tag == TYPE_VARIABLE && variable->name && !type->name) {
    type_will_change(checker, type);
    type->name = variable->name;
  }
  type_link(checker, variable, type);
  return true;
}

static bool note_ambiguity(Unifier *unifier, Type *type, const Equation *equation) {
  if (type->birth <= equation->first_birth || type->ambiguity >= equation->scope) return true;
  if (type->level < equation->scope) return unifier_fail(unifier, MISMATCH_AMBIGUOUS, type, NULL);
  type_will_change(unifier->checker, type);
  type->ambiguity = equation->scope;
  return true;
}

static void merge_equal_nodes(Unifier *unifier, Type *left, Type *right) {
  if (unifier->is_refining || unifier->checker->current.equations) return;
  if (left->tag == TYPE_LINK || right->tag == TYPE_LINK) return;
  for (int i = 0; i < left->count; i++)
    if (type_argument(left, i) != type_argument(right, i)) return;
  if (left->level >= right->level)
    type_link(unifier->checker, left, right);
  else
    type_link(unifier->checker, right, left);
}

static bool unify_arguments(Unifier *unifier, Type *left, Type *right) {
  Type **lefts = left->arguments, **rights = right->arguments;
  for (int i = 0, count = left->count; i < count; i++)
    if (!unifier_unify(unifier, lefts[i], rights[i])) return false;
  merge_equal_nodes(unifier, left, right);
  return true;
}

static bool unify_arrows(Unifier *unifier, Type *left, Type *right) {
  bool are_optional = left->label.is_optional || right->label.is_optional;
  bool same_label = left->label.name == right->label.name && left->label.is_optional == right->label.is_optional;
  if (!same_label && (!unifier->is_refining || are_optional)) return unifier_fail(unifier, MISMATCH_CLASH, left, right);
  if (left->is_guessed != right->is_guessed) {
    Type *guessed = left->is_guessed ? left : right;
    type_will_change(unifier->checker, guessed);
    guessed->is_guessed = false;
  }
  return unify_arguments(unifier, left, right);
}

static bool unify_same_kind(Unifier *unifier, Type *left, Type *right) {
  Checker *checker = unifier->checker;
  switch (left->tag) {
  case TYPE_ARROW: return unify_arrows(unifier, left, right);
  case TYPE_TUPLE:
    if (left->count == right->count) return unify_arguments(unifier, left, right);
    break;
  case TYPE_CONSTRUCTOR:
    if (left->count == right->count && paths_equal(checker, left->path, right->path))
      return unify_arguments(unifier, left, right);
    break;
  case TYPE_VARIANT: return unifier_merge_variants(unifier, left, right);
  case TYPE_PACKAGE:
    if (packages_are_alike(checker, left, right)) return unify_arguments(unifier, left, right);
    if (package_includes(checker, left, right) && package_includes(checker, right, left)) return true;
    break;
  case TYPE_LINK:
  case TYPE_VARIABLE:
  case TYPE_UNIVERSAL:
  case TYPE_POLY: break;
  }
  return unifier_fail(unifier, MISMATCH_CLASH, left, right);
}

static bool unify_heads(Unifier *unifier, Type *left, Type *right) {
  if (unifier->is_refining && (left->tag == TYPE_CONSTRUCTOR || right->tag == TYPE_CONSTRUCTOR))
    return refine_constructor(unifier, left, right);
  if (left->tag != right->tag) return unifier_fail(unifier, MISMATCH_CLASH, left, right);
  if (!unifier->is_refining || (left->tag != TYPE_VARIANT && left->tag != TYPE_PACKAGE))
    return unify_same_kind(unifier, left, right);
  Snapshot snapshot = snapshot_take(unifier->checker);
  if (unify_same_kind(unifier, left, right)) {
    snapshot_keep(unifier->checker);
    return true;
  }
  snapshot_restore(unifier->checker, snapshot);
  return refine_compatible(unifier, left, right);
}

static void note_name(Unifier *unifier, Type *variant, Type *abbreviation, const Type *expansion) {
  if (variant->tag == TYPE_VARIANT && row_is_flexible(variant) && abbreviation->tag == TYPE_CONSTRUCTOR &&
      expansion->tag == TYPE_VARIANT && !row_is_flexible(expansion) && !unifier->checker->current.equations)
    VECTOR_PUSH(unifier->checker->arena, &unifier->named, (TypePair){variant, abbreviation});
}

static bool unify_expanded(Unifier *unifier, Type *left, Type *right, const Equation **equation) {
  Checker *checker = unifier->checker;
  if (checker->current.equations && expand_to_common_name(checker, left, right, equation)) return true;
  Type *left_head = expand_head_noting(checker, left, equation);
  Type *right_head = expand_head_noting(checker, right, equation);
  left_head = type_resolve(left_head);
  if (left_head == right_head) return true;
  if (left_head->tag == TYPE_VARIABLE) return bind(unifier, left_head, type_resolve(right));
  if (right_head->tag == TYPE_VARIABLE) return bind(unifier, right_head, type_resolve(left));
  note_name(unifier, left, right, right_head);
  note_name(unifier, right, left, left_head);
  return unify_heads(unifier, left_head, right_head);
}

bool unifier_unify(Unifier *unifier, Type *left, Type *right) {
  Checker *checker = unifier->checker;
  left = type_resolve(left);
  right = type_resolve(right);
  if (left == right) return true;
  if (left->tag == TYPE_VARIABLE) return bind(unifier, left, right);
  if (right->tag == TYPE_VARIABLE) return bind(unifier, right, left);
  comparison_step(checker);
  if (left->tag == TYPE_CONSTRUCTOR && right->tag == TYPE_CONSTRUCTOR && left->path == right->path && !left->count &&
      !right->count)
    return unify_arguments(unifier, left, right);

  const Equation *equation = NULL;
  if (!unify_expanded(unifier, left, right, &equation)) return false;
  if (!equation || unifier->is_refining) return true;
  if (!unifier->equation || unifier->equation->scope < equation->scope) unifier->equation = equation;
  return note_ambiguity(unifier, type_resolve(left), equation) &&
         note_ambiguity(unifier, type_resolve(right), equation);
}

// A variant that met an abbreviation takes its name, which is shorter to read and to copy.
static void adopt_names(Unifier *unifier) {
  Checker *checker = unifier->checker;
  FOR_EACH(TypePair, pair, unifier->named) {
    Type *variant = type_resolve(pair.left), *name = type_resolve(pair.right);
    if (variant->tag != TYPE_VARIANT || name->tag != TYPE_CONSTRUCTOR || name->path->scope > variant->level) continue;
    bool is_part_of_name = false;
    Types parts = nodes_of(checker, name);
    FOR_EACH(const Type *, part, parts) is_part_of_name |= part == variant;
    if (!is_part_of_name && !lower_level(checker, name, variant->level)) type_link(checker, variant, name);
  }
}

static bool run(Unifier *unifier, Type *left, Type *right, Mismatch *mismatch) {
  Checker *checker = unifier->checker;
  comparison_begin(checker);
  bool succeeded = unifier->is_refining ? refine_result(unifier, left, right) : unifier_unify(unifier, left, right);
  comparison_end(checker);
  if (succeeded && !checker->current.comparisons && !unifier->is_refining) adopt_names(unifier);
  if (!succeeded && mismatch) *mismatch = unifier->mismatch;
  return succeeded;
}

bool unify(Checker *checker, Type *left, Type *right, Mismatch *mismatch) {
  Unifier unifier = {.checker = checker};
  return run(&unifier, left, right, mismatch);
}

bool unify_if_possible(Checker *checker, Type *left, Type *right) {
  Snapshot snapshot = snapshot_take(checker);
  bool succeeded = unify(checker, left, right, NULL);
  if (succeeded)
    snapshot_keep(checker);
  else
    snapshot_restore(checker, snapshot);
  return succeeded;
}

bool unify_refining(Checker *checker, Type *left, Type *right, int scope, Mismatch *mismatch) {
  Unifier unifier = {.checker = checker, .is_refining = true, .scope = scope};
  return run(&unifier, left, right, mismatch);
}

// The instances are at a level above every scope, so only a weak variable can make a rigid one escape.
bool schemes_instantiate(Checker *checker, int count, Type *const *general, Type *const *specific) {
  Copier flexible = copier_for_structure(checker, GENERIC_LEVEL - 1);
  Type **generals = copier_copy_all(&flexible, count, general);
  Copier rigid = copier_for_structure(checker, GENERIC_LEVEL - 1);
  rigid.mode = COPY_RIGID;
  rigid.birth = 1;
  Type **specifics = copier_copy_all(&rigid, count, specific);
  for (int i = 0; i < count; i++)
    if (!unify(checker, generals[i], specifics[i], NULL)) return false;
  return true;
}

bool schemes_equal(Checker *checker, int count, Type *const *left, Type *const *right) {
  return schemes_instantiate(checker, count, left, right) && schemes_instantiate(checker, count, right, left);
}
