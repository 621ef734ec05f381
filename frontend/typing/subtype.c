#include "frontend/typing/subtype.h"

#include "frontend/typing/expand.h"
#include "frontend/typing/package.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/row.h"

typedef struct Subtyping {
  Checker *checker;
  TypePairs assumed;
  TypePairs equal; // unified at the end, so that the walk does not depend on its own order
} Subtyping;

static void relate(Subtyping *subtyping, Type *sub, Type *super);

static void require_equal(Subtyping *subtyping, Type *left, Type *right) {
  VECTOR_PUSH(subtyping->checker->arena, &subtyping->equal, (TypePair){left, right});
}

static bool tags_are_included(const Type *sub, const Type *super) {
  if (!sub->row->is_closed || type_argument(sub, 0)->tag == TYPE_UNIVERSAL) return false;
  for (int i = 0; i < sub->row->count; i++) {
    const RowField *field = &sub->row->fields[i], *wider = row_find(super->row, field->tag);
    if (!wider || !wider->is_present || field->is_constant != wider->is_constant) return false;
  }
  return true;
}

static bool relate_variants(Subtyping *subtyping, Type *sub, Type *super) {
  if (!tags_are_included(sub, super)) return false;
  if (type_pairs_revisit(subtyping->checker, &subtyping->assumed, sub, super)) return true;
  for (int i = 0; i < sub->row->count; i++) {
    const RowField *field = &sub->row->fields[i];
    if (!field->is_constant)
      relate(subtyping, sub->arguments[field->first], super->arguments[row_find(super->row, field->tag)->first]);
  }
  return true;
}

static void relate_arguments(Subtyping *subtyping, const TypeDefinition *definition, Type *sub, Type *super) {
  for (int i = 0; i < definition->arity; i++) {
    bool is_positive = definition->variances[i] & VARIANCE_POSITIVE,
         is_negative = definition->variances[i] & VARIANCE_NEGATIVE;
    if (is_positive && is_negative)
      require_equal(subtyping, sub->arguments[i], super->arguments[i]);
    else if (is_positive)
      relate(subtyping, sub->arguments[i], super->arguments[i]);
    else if (is_negative)
      relate(subtyping, super->arguments[i], sub->arguments[i]);
  }
}

static bool relate_structures(Subtyping *subtyping, Type *sub, Type *super) {
  Checker *checker = subtyping->checker;
  if (sub->tag != super->tag) return false;
  if (sub->tag == TYPE_VARIANT) return relate_variants(subtyping, sub, super);
  if (sub->tag == TYPE_PACKAGE)
    return !packages_are_alike(checker, sub, super) && package_includes(checker, sub, super);
  if (sub->tag == TYPE_ARROW && sub->label.name == super->label.name &&
      sub->label.is_optional == super->label.is_optional) {
    relate(subtyping, super->arguments[0], sub->arguments[0]);
    relate(subtyping, sub->arguments[1], super->arguments[1]);
    return true;
  }
  if (sub->tag == TYPE_TUPLE && sub->count == super->count) {
    for (int i = 0; i < sub->count; i++) relate(subtyping, sub->arguments[i], super->arguments[i]);
    return true;
  }
  const TypeDefinition *definition = type_definition(checker, sub);
  if (!definition || definition != type_definition(checker, super)) return false;
  relate_arguments(subtyping, definition, sub, super);
  return true;
}

static void relate(Subtyping *subtyping, Type *sub, Type *super) {
  Checker *checker = subtyping->checker;
  comparison_step(checker);
  Type *sub_head = expand_head(checker, sub), *super_head = expand_head(checker, super);
  if (sub_head == super_head || relate_structures(subtyping, sub_head, super_head)) return;
  Type *representation = super_head->tag == TYPE_VARIABLE ? NULL : expand_once(checker, sub_head, true);
  if (representation)
    relate(subtyping, representation, super);
  else
    require_equal(subtyping, sub, super);
}

bool subtype(Checker *checker, Type *sub, Type *super, Mismatch *mismatch) {
  Subtyping subtyping = {.checker = checker};
  comparison_begin(checker);
  relate(&subtyping, sub, super);
  comparison_end(checker);
  FOR_EACH(TypePair, pair, subtyping.equal)
    if (!unify(checker, pair.left, pair.right, mismatch)) return false;
  return true;
}

// The variants that enclose the one being widened: meeting one again closes a cycle.
typedef struct Enclosing {
  const Type *variant;
  const struct Enclosing *outer;
} Enclosing;

// `budget` counts down: it is even before an abbreviation is opened, and odd until the variant inside it is.
typedef struct Widening {
  bool is_positive;
  int budget;
  const Enclosing *enclosing;
} Widening;

static Type *widen(Checker *checker, Type *type, Widening widening);

static Type *widen_variant(Checker *checker, Type *variant, Widening widening) {
  for (const Enclosing *each = widening.enclosing; each; each = each->outer)
    if (each->variant == variant) return variant;
  if (!row_is_exact(variant)) return variant;
  Enclosing enclosing = {variant, widening.enclosing};
  Widening inner = {widening.is_positive, widening.budget & ~1, &enclosing};
  RowBuilder builder = {0};
  for (int i = 0; i < variant->row->count; i++) {
    RowField field = variant->row->fields[i];
    Type *argument = field.count ? widen(checker, variant->arguments[field.first], inner) : NULL;
    field.is_present = !widening.is_positive;
    row_add(checker, &builder, field, &argument);
  }
  return row_create(checker, &builder, widening.is_positive);
}

static Type *widen_argument(Checker *checker, Type *type, int index, Widening widening) {
  unsigned variance = type->tag == TYPE_ARROW && index == 0 ? VARIANCE_NEGATIVE : VARIANCE_POSITIVE;
  if (type->tag == TYPE_CONSTRUCTOR) {
    const TypeDefinition *definition = type_definition(checker, type);
    variance = (definition ? definition->variances[index] : VARIANCE_UNKNOWN) & (VARIANCE_POSITIVE | VARIANCE_NEGATIVE);
  }
  if (!variance) return type_variable(checker);
  if (variance == (VARIANCE_POSITIVE | VARIANCE_NEGATIVE)) return type_argument(type, index);
  widening.is_positive ^= variance == VARIANCE_NEGATIVE;
  return widen(checker, type->arguments[index], widening);
}

static Type *widen(Checker *checker, Type *type, Widening widening) {
  type = type_resolve(type);
  comparison_step(checker);
  if (type->tag == TYPE_VARIANT) return widen_variant(checker, type, widening);
  Type *expansion = widening.budget > 0 ? expand_abbreviation(checker, type) : NULL;
  if (expansion) {
    widening.budget = (widening.budget - 1) | 1;
    Type *wider = widen(checker, expansion, widening);
    return wider == expansion ? type : wider;
  }
  if (type->tag != TYPE_ARROW && type->tag != TYPE_TUPLE && type->tag != TYPE_CONSTRUCTOR) return type;
  Type *wider = type_create(checker, type->tag, type->count);
  if (type->tag == TYPE_ARROW)
    wider->label = type->label;
  else
    wider->path = type->path;
  bool has_changed = false;
  for (int i = 0; i < type->count; i++) {
    wider->arguments[i] = widen_argument(checker, type, i, widening);
    has_changed |= wider->arguments[i] != type_argument(type, i);
  }
  return has_changed ? wider : type;
}

Type *subtype_pattern_of(Checker *checker, Type *type) {
  Type *pattern = widen(checker, type, (Widening){.is_positive = true, .budget = 4});
  checker->current.steps = 0;
  return pattern;
}
