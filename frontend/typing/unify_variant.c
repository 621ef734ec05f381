// Unifies two polymorphic variants: the lower bounds are joined, the upper bounds are intersected, and one node takes
// the result. The nodes are merged before the arguments of their tags are unified, which is what ends the walk around a
// recursive type.

#include "frontend/typing/resolve.h"
#include "frontend/typing/row.h"
#include "frontend/typing/unify.h"

typedef struct Merge {
  Unifier *unifier;
  Type *kept, *other; // when only one of them is rigid, it is `kept`
  RowBuilder row;
  TypePairs pending; // the arguments to unify
} Merge;

static bool fail_on_tag(Merge *merge, MismatchKind kind, Type *variant, const Name *tag) {
  unifier_fail(merge->unifier, kind, variant, variant == merge->kept ? merge->other : merge->kept);
  merge->unifier->mismatch.tag = tag;
  return false;
}

static bool merge_lone_field(Merge *merge, Type *owner, const RowField *field, Type *lacking) {
  if (!lacking->row->is_closed && row_is_flexible(lacking)) {
    row_add(merge->unifier->checker, &merge->row, *field, owner->arguments + field->first);
    return true;
  }
  if (field->is_present || field->is_matched || !row_is_flexible(owner))
    return fail_on_tag(merge, MISMATCH_TAG_MISSING, lacking, field->tag);
  return true;
}

static void postpone(Merge *merge, Type *left, Type *right) {
  if (left != right) VECTOR_PUSH(merge->unifier->checker->arena, &merge->pending, (TypePair){left, right});
}

static bool merge_common_field(Merge *merge, const RowField *kept, const RowField *other) {
  Checker *checker = merge->unifier->checker;
  Type **kept_types = merge->kept->arguments + kept->first, **other_types = merge->other->arguments + other->first;
  bool is_rigid = !row_is_flexible(merge->kept);
  if (kept->is_present != other->is_present && !row_is_flexible(kept->is_present ? merge->other : merge->kept))
    return fail_on_tag(merge, MISMATCH_RIGID_ROW, kept->is_present ? merge->other : merge->kept, kept->tag);

  RowField field = {.tag = kept->tag,
                    .is_present = kept->is_present || other->is_present,
                    .is_constant = kept->is_constant || other->is_constant};
  field.is_matched = !field.is_present && (kept->is_matched || other->is_matched);
  if (is_rigid && !field.is_present && kept->count == other->count && kept->is_constant == other->is_constant) {
    for (int i = 0; i < kept->count; i++) postpone(merge, kept_types[i], other_types[i]);
    row_add(checker, &merge->row, field, NULL);
    return true;
  }
  bool has_one_type = field.is_present || field.is_matched || is_rigid;
  if (has_one_type && field.is_constant && kept->count + other->count > 0)
    return fail_on_tag(merge, MISMATCH_TAG_ARGUMENT, merge->kept, field.tag);
  row_add(checker, &merge->row, field, NULL);
  for (int i = 0; i < kept->count + other->count; i++) {
    Type *type = i < kept->count ? kept_types[i] : other_types[i - kept->count];
    if (has_one_type && i > 0)
      postpone(merge, VECTOR_LAST(merge->row.arguments), type);
    else
      row_add_conjunct(checker, &merge->row, type);
  }
  return true;
}

static bool merge_row_variables(Merge *merge) {
  Type *kept = type_argument(merge->kept, 0), *other = type_argument(merge->other, 0);
  if (row_is_flexible(merge->kept)) return true;
  if (merge->other->row->is_closed && !merge->kept->row->is_closed) return false;
  if (kept == other || row_is_flexible(merge->other) || (row_is_exact(merge->kept) && row_is_exact(merge->other)))
    return true;
  if (kept->tag != TYPE_CONSTRUCTOR || other->tag != TYPE_CONSTRUCTOR) return false;
  if (!paths_equal(merge->unifier->checker, kept->path, other->path)) return false;
  for (int i = 0; i < kept->count; i++) postpone(merge, kept->arguments[i], other->arguments[i]);
  return true;
}

static bool merge_rows(Merge *merge) {
  Type *kept = merge->kept, *other = merge->other;
  for (RowPairing tags = {.rows = {kept->row, other->row}}; row_pairing_next(&tags);) {
    bool merged = !tags.right  ? merge_lone_field(merge, kept, tags.left, other)
                  : !tags.left ? merge_lone_field(merge, other, tags.right, kept)
                               : merge_common_field(merge, tags.left, tags.right);
    if (!merged) return false;
  }
  if (!merge_row_variables(merge))
    return fail_on_tag(merge, MISMATCH_RIGID_ROW, row_is_exact(kept) ? other : kept, NULL);
  if (!merge->row.fields.count && (kept->row->count || other->row->count))
    return fail_on_tag(merge, MISMATCH_NO_TAGS, kept, NULL);
  return true;
}

static bool unify_pending(Merge *merge, bool kept_is_left) {
  FOR_EACH(TypePair, pair, merge->pending)
    if (!unifier_unify(merge->unifier, kept_is_left ? pair.left : pair.right, kept_is_left ? pair.right : pair.left))
      return false;
  return true;
}

static bool link_nodes(Merge *merge) {
  Unifier *unifier = merge->unifier;
  Type *kept = merge->kept, *other = merge->other;
  int level = kept->level < other->level ? kept->level : other->level;
  if (row_is_flexible(kept))
    row_replace(unifier->checker, kept, &merge->row, kept->row->is_closed || other->row->is_closed);
  type_link(unifier->checker, other, kept);
  type_will_change(unifier->checker, kept);
  kept->level = level;
  for (int i = 0; i < kept->count; i++)
    if (!unifier_lower(unifier, kept->arguments[i], level)) return false;
  return true;
}

static bool keeps_left(const Type *left, const Type *right) {
  if (row_is_flexible(left) != row_is_flexible(right)) return !row_is_flexible(left);
  return left->level != right->level ? left->level < right->level : left->birth < right->birth;
}

bool unifier_merge_variants(Unifier *unifier, Type *left, Type *right) {
  Checker *checker = unifier->checker;
  bool kept_is_left = keeps_left(left, right);
  Merge merge = {.unifier = unifier, .kept = kept_is_left ? left : right, .other = kept_is_left ? right : left};
  if (!merge_rows(&merge)) return false;

  // Types that are equal only under an equation must still be two after its case.
  if (!row_is_flexible(merge.other) && (unifier->is_refining || checker->current.equations))
    return type_pairs_revisit(checker, &unifier->assumed, left, right) || unify_pending(&merge, kept_is_left);

  Type kept_before = *merge.kept, other_before = *merge.other;
  const Equation *outer = unifier->equation;
  unifier->equation = NULL;
  bool succeeded = link_nodes(&merge) && unify_pending(&merge, kept_is_left);
  if (succeeded && unifier->equation && other_before.level < unifier->equation->scope)
    succeeded = unifier_fail(unifier, MISMATCH_AMBIGUOUS, merge.other, NULL);
  if (!unifier->equation || (outer && outer->scope > unifier->equation->scope)) unifier->equation = outer;
  if (!succeeded) { // so that the message shows two types
    *merge.kept = kept_before;
    *merge.other = other_before;
  }
  return succeeded;
}
