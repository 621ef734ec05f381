#include "frontend/typing/signature_builder.h"

#include "frontend/typing/print_signature.h"
#include "frontend/typing/print_type.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/scope.h"
#include "frontend/typing/substitution.h"

static void record(Checker *checker, SignatureBuilder *builder, Declaration *declaration, Visibility visibility) {
  BuiltDeclaration *entry = NEW(checker->arena, BuiltDeclaration);
  *entry = (BuiltDeclaration){declaration, name_is(declaration->name, "_") ? VISIBILITY_HIDDEN : visibility,
                              declaration->location};
  VECTOR_PUSH(checker->arena, &builder->entries, entry);
  if (entry->visibility == VISIBILITY_HIDDEN) return;
  const void *key = namespace_key(declaration->space, declaration->name);
  BuiltDeclaration *earlier = table_get(&builder->visible, key);
  if (earlier && earlier->visibility == VISIBILITY_DEFINED && declaration->space != NAMESPACE_VALUE)
    report_error(checker->context, declaration->location,
                 "Multiple definition of the %s name %s. Names must be unique in a given structure or signature",
                 namespace_noun(declaration->space), declaration->name->text);
  if (earlier) *earlier = (BuiltDeclaration){earlier->declaration, VISIBILITY_HIDDEN, declaration->location};
  table_put(checker->arena, &builder->visible, key, entry);
}

void signature_builder_add(Checker *checker, SignatureBuilder *builder, Declaration *declaration,
                           Visibility visibility) {
  record(checker, builder, declaration, visibility);
  scope_bind(checker, declaration);
}

void signature_builder_add_all(Checker *checker, SignatureBuilder *builder, Declarations declarations,
                               Visibility visibility) {
  FOR_EACH(Declaration *, each, declarations) record(checker, builder, each, visibility);
  scope_bind_all(checker, declarations);
}

ModuleType *signature_builder_finish(Checker *checker, const SignatureBuilder *builder, Declarations *exports) {
  Signature *signature = NEW(checker->arena, Signature);
  Substitution erasure = {.checker = checker, .scope = checker->current.level};
  bool group_has_member = false;
  FOR_EACH(const BuiltDeclaration *, entry, builder->entries) {
    Declaration *declaration = entry->declaration;
    group_has_member &= declaration->continues_group;
    if (entry->visibility != VISIBILITY_HIDDEN) {
      declaration->continues_group = group_has_member;
      group_has_member = true;
      VECTOR_PUSH(checker->arena, &signature->declarations, declaration);
    } else if (declaration->space != NAMESPACE_VALUE && declaration->space != NAMESPACE_CONSTRUCTOR) {
      substitution_erase(&erasure, declaration->path);
    }
  }
  if (exports) *exports = signature->declarations;
  if (erasure.erased.count) signature = substitute_signature(&erasure, signature);
  if (erasure.stuck) {
    Location location = erasure.stuck_in->location;
    FOR_EACH(const BuiltDeclaration *, entry, builder->entries)
      if (entry->declaration->path == path_root(erasure.stuck)->path) location = entry->hidden_at;
    report_error(checker->context, location,
                 "The %s %s is hidden or shadowed, but the %s %s has no valid type without it",
                 namespace_noun(erasure.stuck->space), print_path(checker, erasure.stuck),
                 namespace_noun(erasure.stuck_in->space), erasure.stuck_in->name->text);
  }
  return module_type_signature(checker, signature);
}

Declarations signature_instantiate(Checker *checker, ModuleType *type, Location location) {
  const ModuleType *expanded = module_type_expand(checker, type);
  if (expanded->tag != MODULE_TYPE_SIGNATURE)
    report_error(checker->context, location, "This module is not a structure; it has type %s",
                 print_module_type(checker, type, 0));
  Declarations declarations = signature_refresh(checker, expanded->signature, ++checker->current.level)->declarations;
  FOR_EACH(Declaration *, each, declarations) {
    each->location = location;
  }
  return declarations;
}
