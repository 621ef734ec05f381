// The module is always known by a path, which is made up if need be, or else is a structure, whose own identifiers
// serve. Each identifier of the expected signature is replaced by the path of the module's component of that name, and
// the declarations are then compared one by one. A functor is applied to the parameter of the expected type.
//
// The functions return the reason for a failure, or NULL.

#include "frontend/typing/inclusion.h"

#include "frontend/typing/external.h"
#include "frontend/typing/inclusion_type.h"
#include "frontend/typing/loader.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/print_signature.h"
#include "frontend/typing/print_type.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/substitution.h"

enum { MESSAGE_INDENT = 9 };

static const char *module_mismatch(Checker *checker, Path *module, ModuleType *expected);

static const char *describe_pair(Checker *checker, const char *what, const char *actual, const char *expected,
                                 const char *reason) {
  return arena_format(checker->arena,
                      "%s do not match:" NEXT_LINE "  %s" NEXT_LINE "is not included in" NEXT_LINE "  %s%s%s", what,
                      actual, expected, *reason ? NEXT_LINE : "", reason);
}

static const char *describe_declarations(Checker *checker, const char *what, const Declaration *actual,
                                         const Declaration *expected, const char *reason) {
  if (!reason) return NULL;
  const char *first = print_declaration(checker, actual, MESSAGE_INDENT);
  return describe_pair(checker, what, first, print_declaration(checker, expected, MESSAGE_INDENT), reason);
}

static const char *describe_module_types(Checker *checker, const ModuleType *actual, const ModuleType *expected) {
  const char *first = print_module_type(checker, actual, MESSAGE_INDENT);
  return describe_pair(checker, "Modules", first, print_module_type(checker, expected, MESSAGE_INDENT), "");
}

static const char *within(Checker *checker, const char *place, const Name *name, const char *reason) {
  return reason ? arena_format(checker->arena, "In %s %s:" NEXT_LINE "%s", place, name->text, reason) : NULL;
}

static const char *value_mismatch(Checker *checker, const Declaration *actual, const Declaration *expected) {
  Snapshot snapshot = snapshot_take(checker);
  if (!schemes_instantiate(checker, 1, &actual->value.type, &expected->value.type)) {
    snapshot_restore(checker, snapshot);
    return "";
  }
  snapshot_keep(checker);
  if (!expected->value.external) return NULL;
  if (!actual->value.external) return "The implementation is not a primitive.";
  return externals_agree(actual->value.external, expected->value.external) ? NULL : "The primitives are not the same.";
}

static const char *declaration_mismatch(Checker *checker, const Declaration *actual, const Declaration *expected) {
  switch (expected->space) {
  case NAMESPACE_VALUE:
    return describe_declarations(checker, "Values", actual, expected, value_mismatch(checker, actual, expected));
  case NAMESPACE_TYPE:
    return describe_declarations(checker, "Type declarations", actual, expected,
                                 definition_mismatch(checker, actual->type, expected->type));
  case NAMESPACE_CONSTRUCTOR:
    return describe_declarations(checker, "Extension declarations", actual, expected,
                                 extension_mismatch(checker, actual->constructor, expected->constructor));
  case NAMESPACE_MODULE:
    return within(checker, "module", actual->name, module_mismatch(checker, actual->path, expected->module));
  case NAMESPACE_MODULE_TYPE:
    if (!expected->module) return NULL;
    return within(checker, "module type", actual->name,
                  inclusion_inequivalence(checker, module_type_named(checker, actual->path), expected->module));
  case NAMESPACE_FIELD:
  case NAMESPACE_COUNT: break;
  }
  return NULL;
}

// `module` is NULL for a structure.
static const char *signature_mismatch(Checker *checker, Path *module, Signature *actual, const Signature *expected) {
  Substitution renaming = {.checker = checker};
  Declarations provided = {0};
  FOR_EACH(const Declaration *, wanted, expected->declarations) {
    Declaration *found = signature_find(checker, actual, wanted->space, wanted->name);
    if (!found)
      return arena_format(checker->arena, "The %s %s is required but not provided", namespace_noun(wanted->space),
                          wanted->name->text);
    if (module) found = path_declaration(checker, path_dot(checker->arena, module, wanted->space, wanted->name));
    substitution_add(&renaming, wanted->path, found->path);
    VECTOR_PUSH(checker->arena, &provided, found);
  }
  FOR_EACH(const Declaration *, wanted, expected->declarations) {
    const char *reason =
        declaration_mismatch(checker, provided.items[wanted_index], substitute_declaration(&renaming, wanted));
    if (reason) return reason;
  }
  return NULL;
}

static const char *functor_mismatch(Checker *checker, Path *module, const ModuleType *actual,
                                    const ModuleType *expected) {
  if (!actual->functor.parameter != !expected->functor.parameter)
    return describe_module_types(checker, actual, expected);
  if (!actual->functor.parameter)
    return module_mismatch(checker, path_of_anonymous(checker, actual->functor.result), expected->functor.result);
  const Declaration *parameter = expected->functor.parameter;
  const char *reason = module_mismatch(checker, parameter->path, actual->functor.parameter->module);
  if (reason) return within(checker, "the functor parameter", parameter->name, reason);
  return module_mismatch(checker, path_apply(checker->arena, module, parameter->path), expected->functor.result);
}

static bool have_same_name(Checker *checker, const ModuleType *left, const ModuleType *right) {
  return left->tag == MODULE_TYPE_NAMED && right->tag == MODULE_TYPE_NAMED &&
         paths_equal(checker, left->path, right->path);
}

static const char *module_mismatch(Checker *checker, Path *module, ModuleType *expected) {
  module = path_normalize(checker, module);
  if (expected->tag == MODULE_TYPE_ALIAS) {
    if (paths_equal(checker, module, expected->path)) return NULL;
    return arena_format(checker->arena, "The module is required to be an alias of %s",
                        print_path(checker, expected->path));
  }
  loader_note_use(checker, module, checker->current.location);
  ModuleType *actual = path_declaration(checker, module)->module;
  if (have_same_name(checker, actual, expected)) return NULL;
  actual = module_type_expand(checker, actual);
  expected = module_type_expand(checker, expected);
  if (actual->tag == MODULE_TYPE_SIGNATURE && expected->tag == MODULE_TYPE_SIGNATURE)
    return signature_mismatch(checker, module, actual->signature, expected->signature);
  if (actual->tag == MODULE_TYPE_FUNCTOR && expected->tag == MODULE_TYPE_FUNCTOR)
    return functor_mismatch(checker, module, actual, expected);
  return have_same_name(checker, actual, expected) ? NULL : describe_module_types(checker, actual, expected);
}

static const Declaration *next_component(const Signature *signature, int *position) {
  while (*position < signature->declarations.count) {
    const Declaration *declaration = signature->declarations.items[(*position)++];
    if (declaration->space != NAMESPACE_TYPE && declaration->space != NAMESPACE_MODULE_TYPE) return declaration;
  }
  return NULL;
}

static bool have_same_layout(Checker *checker, ModuleType *left, ModuleType *right) {
  if (left->tag == MODULE_TYPE_ALIAS || right->tag == MODULE_TYPE_ALIAS) return left->tag == right->tag;
  left = module_type_expand(checker, left);
  right = module_type_expand(checker, right);
  if (left == right || left->tag != right->tag || left->tag == MODULE_TYPE_NAMED) return true;
  if (left->tag == MODULE_TYPE_FUNCTOR) {
    const Declaration *first = left->functor.parameter, *second = right->functor.parameter;
    return (!first || !second || have_same_layout(checker, first->module, second->module)) &&
           have_same_layout(checker, left->functor.result, right->functor.result);
  }
  for (int i = 0, j = 0;;) {
    const Declaration *first = next_component(left->signature, &i), *second = next_component(right->signature, &j);
    if (!first || !second) return first == second;
    if (first->name != second->name || first->space != second->space) return false;
    if (first->space == NAMESPACE_VALUE && !first->value.external != !second->value.external) return false;
    if (first->space == NAMESPACE_MODULE && !have_same_layout(checker, first->module, second->module)) return false;
  }
}

bool inclusion_keeps_layout(Checker *checker, ModuleType *actual, ModuleType *expected) {
  return have_same_layout(checker, actual, expected) &&
         !module_mismatch(checker, path_of_anonymous(checker, actual), expected);
}

const char *inclusion_inequivalence(Checker *checker, ModuleType *left, ModuleType *right) {
  const char *reason = module_mismatch(checker, path_of_anonymous(checker, left), right);
  if (!reason) reason = module_mismatch(checker, path_of_anonymous(checker, right), left);
  if (!reason && !have_same_layout(checker, left, right))
    reason = "Illegal permutation of runtime components in a module type";
  return reason;
}

static void report_if(Checker *checker, Location location, const char *reason) {
  if (reason) report_error(checker->context, location, "Signature mismatch:" NEXT_LINE "%s", reason);
}

void inclusion_require_path(Checker *checker, Location location, Path *module, ModuleType *expected) {
  report_if(checker, location, module_mismatch(checker, module, expected));
}

void inclusion_require(Checker *checker, const TypedModule *module, ModuleType *expected) {
  const ModuleType *expanded = module_type_expand(checker, expected);
  if (module->tag == TYPED_MODULE_STRUCTURE && expanded->tag == MODULE_TYPE_SIGNATURE)
    report_if(checker, module->location,
              signature_mismatch(checker, NULL, module->type->signature, expanded->signature));
  else
    inclusion_require_path(checker, module->location, path_of_anonymous(checker, module->type), expected);
}

void inclusion_require_interface(Checker *checker, const TypedModule *structure, const Unit *unit) {
  const char *reason = signature_mismatch(checker, NULL, structure->type->signature, unit->type->signature);
  if (reason)
    report_error(checker->context, structure->location,
                 "The implementation %s does not match the interface %s:" NEXT_LINE "%s", unit->implementation_path,
                 unit->interface_path, reason);
}
