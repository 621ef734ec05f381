#include "frontend/typing/package.h"

#include <stdlib.h>

#include "frontend/typing/annotation.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/inclusion.h"
#include "frontend/typing/inclusion_type.h"
#include "frontend/typing/levels.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/substitution.h"

static int compare_members(const SyntaxPath *left, const SyntaxPath *right) {
  if (!left || !right) return (left != NULL) - (right != NULL);
  int order = compare_members(left->prefix, right->prefix);
  return order ? order : name_compare(left->name, right->name);
}

static int compare_constraints(const void *left, const void *right) {
  return compare_members(((const SyntaxPackageConstraint *)left)->path, ((const SyntaxPackageConstraint *)right)->path);
}

// Replaces `*type` by a signature that nothing else shares, and returns it; or NULL.
static Signature *unshare(Checker *checker, ModuleType **type) {
  const ModuleType *expanded = (*type)->tag == MODULE_TYPE_ALIAS ? path_module_type(checker, (*type)->path, true)
                                                                 : module_type_expand(checker, *type);
  if (expanded->tag != MODULE_TYPE_SIGNATURE) return NULL;
  *type = module_type_signature(checker, signature_refresh(checker, expanded->signature, 0));
  return (*type)->signature;
}

static Declaration *find_member(Checker *checker, Signature *signature, Namespace space, const SyntaxPath *name) {
  if (signature && name->tag == SYNTAX_PATH_DOT) {
    Declaration *module = find_member(checker, signature, NAMESPACE_MODULE, name->prefix);
    signature = module ? unshare(checker, &module->module) : NULL;
  }
  return signature && name->tag != SYNTAX_PATH_APPLY ? signature_find(checker, signature, space, name->name) : NULL;
}

static TypeDefinition *constrained_member(Checker *checker, Signature *signature, const SyntaxPath *name) {
  const Declaration *member = find_member(checker, signature, NAMESPACE_TYPE, name);
  const char *text = syntax_path_text(checker->arena, name);
  if (!member)
    report_error(checker->context, name->location, "The signature constrained by with has no component named %s", text);
  TypeDefinition *definition = member->type;
  if (definition->arity || definition->manifest || definition->kind != DEFINITION_ABSTRACT)
    report_error(checker->context, name->location,
                 "A package type can only constrain abstract types without parameters, which %s is not", text);
  return definition;
}

ModuleType *package_module_type(Checker *checker, const Type *package) {
  ModuleType *type = module_type_named(checker, package->path);
  Signature *signature = package->count ? unshare(checker, &type) : NULL;
  for (int i = 0; i < package->count; i++) {
    TypeDefinition *member = constrained_member(checker, signature, package->members[i]);
    member->manifest = package->arguments[i];
    if (member->is_immediate && !definition_is_immediate(checker, member))
      report_error(checker->context, package->members[i]->location, "The type %s must be immediate",
                   member->path->name->text);
  }
  return type;
}

Type *package_of_syntax(Checker *checker, const SyntaxType *syntax) {
  int count = syntax->package.constraints.count;
  Type *package = type_create(checker, TYPE_PACKAGE, count);
  package->path = lookup_declaration(checker, NAMESPACE_MODULE_TYPE, syntax->package.path)->path;
  if (!count) return package;
  SyntaxPackageConstraint *sorted =
      arena_copy(checker->arena, syntax->package.constraints.items, count * sizeof *sorted);
  qsort(sorted, count, sizeof *sorted, compare_constraints);
  package->members = NEW_ARRAY(checker->arena, const SyntaxPath *, count);
  for (int i = 0; i < count; i++) {
    if (i > 0 && compare_constraints(&sorted[i - 1], &sorted[i]) == 0)
      report_error(checker->context, syntax->location, "Multiple constraints for type %s",
                   syntax_path_text(checker->arena, sorted[i].path));
    package->members[i] = sorted[i].path;
    package->arguments[i] = annotation_type(checker, sorted[i].type);
  }
  package_module_type(checker, package);
  return package;
}

ModuleType *package_unpack(Checker *checker, Type *type, Location location) {
  Type *package = expand_head(checker, type);
  if (package->tag == TYPE_VARIABLE)
    report_error(checker->context, location, "The signature for this packaged module couldn't be inferred");
  if (package->tag != TYPE_PACKAGE)
    report_error(checker->context, location, "This is not a packed module. It has type %s", type_text(checker, type));
  if (find_variable(checker, package))
    report_error(checker->context, location, "The type of this packed module contains variables: %s",
                 type_text(checker, package));
  return package_module_type(checker, package);
}

Path *package_normalize_path(Checker *checker, Path *path) {
  for (;;) {
    const Declaration *declaration = path_declaration(checker, path);
    if (!declaration || !declaration->module || declaration->module->tag != MODULE_TYPE_NAMED)
      return path_normalize(checker, path);
    path = declaration->module->path;
  }
}

bool packages_are_alike(Checker *checker, const Type *left, const Type *right) {
  if (left->count != right->count) return false;
  for (int i = 0; i < left->count; i++)
    if (compare_members(left->members[i], right->members[i]) != 0) return false;
  return package_normalize_path(checker, left->path) == package_normalize_path(checker, right->path);
}

bool package_includes(Checker *checker, const Type *sub, const Type *super) {
  comparison_step(checker);
  ModuleType *actual = package_module_type(checker, sub), *expected = package_module_type(checker, super);
  return inclusion_keeps_layout(checker, actual, expected);
}
