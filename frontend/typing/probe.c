#include "frontend/typing/probe.h"

#include "frontend/typing/copy.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/row.h"
#include "frontend/typing/unify.h"

Type *probe_expand(Checker *checker, Type *type) {
  type = type_resolve(type);
  return expand_head(checker, type->tag == TYPE_POLY ? type->arguments[0] : type);
}

const TypeDefinition *probe_definition(Checker *checker, Type *type) {
  return type_definition(checker, probe_expand(checker, type));
}

// Nothing escapes from a probe, so its nodes are above every scope, and what it makes abstract is in the outermost one.
static Copier probe_copier(Checker *checker) {
  Copier copier = copier_for_instance(checker);
  copier.level = GENERIC_LEVEL - 1;
  copier.birth = 1;
  return copier;
}

bool probe_constructor(Checker *checker, const DataConstructor *constructor, Type *type, Type **arguments) {
  Copier copier = probe_copier(checker);
  Type *result = copier_copy(&copier, constructor->result);
  for (int i = 0; i < constructor->arity; i++) arguments[i] = copier_copy(&copier, constructor->arguments[i]);
  Mismatch mismatch;
  return unify_refining(checker, result, probe_expand(checker, type), 0, &mismatch) || mismatch.kind != MISMATCH_CLASH;
}

Type *probe_field(Checker *checker, const DataField *field, Type *record) {
  Copier copier = probe_copier(checker);
  Type *owner = copier_defined_type(&copier, field->record), *type = copier_copy(&copier, field->type);
  unify_if_possible(checker, owner, probe_expand(checker, record));
  return type;
}

bool probe_row_is_rigid(const Type *variant) { return !row_is_flexible(variant); }

void probe_close_row(Checker *checker, Type *variant) {
  variant = type_resolve(variant);
  if (!row_is_flexible(variant)) return;
  RowBuilder builder = {0};
  for (int i = 0; i < variant->row->count; i++) {
    RowField field = variant->row->fields[i];
    if (field.is_present || field.is_matched) row_add(checker, &builder, field, variant->arguments + field.first);
  }
  row_replace(checker, variant, &builder, true);
}
