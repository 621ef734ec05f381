// The constrained declaration is changed in a private copy of the signature, and compared with what it was. A
// destructive constraint then removes it, and substitutes its right side for each path that led to it.

#include "frontend/typing/with_constraint.h"

#include "frontend/typing/definition.h"
#include "frontend/typing/definition_check.h"
#include "frontend/typing/expand.h"
#include "frontend/typing/inclusion.h"
#include "frontend/typing/inclusion_type.h"
#include "frontend/typing/lookup.h"
#include "frontend/typing/mismatch.h"
#include "frontend/typing/module_type.h"
#include "frontend/typing/recursive_module.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/substitution.h"

typedef struct Target {
  Checker *checker;
  const SyntaxWithConstraint *constraint;
  Location location;
  Signature *holder;
  Declaration *declaration;
  VECTOR(Path *) paths; // the declaration as each enclosing signature names it
} Target;

static _Noreturn void report_missing(const Target *target) {
  report_error(target->checker->context, target->location,
               "The signature constrained by with has no component named %s",
               syntax_path_text(target->checker->arena, target->constraint->path));
}

static void report_if(const Target *target, const char *reason) {
  if (reason)
    report_error(target->checker->context, target->location,
                 "In this with constraint, the new definition of %s does not match its original definition in the "
                 "constrained signature:" NEXT_LINE "%s",
                 syntax_path_text(target->checker->arena, target->constraint->path), reason);
}

static Signature *private_copy(const Target *target, ModuleType *type) {
  Checker *checker = target->checker;
  type =
      type->tag == MODULE_TYPE_ALIAS ? path_module_type(checker, type->path, true) : module_type_expand(checker, type);
  if (type->tag != MODULE_TYPE_SIGNATURE)
    report_error(checker->context, target->location, "This module type is not a signature");
  return signature_refresh(checker, type->signature, 0);
}

static void descend(Target *target, Namespace space, const SyntaxPath *name) {
  Checker *checker = target->checker;
  if (name->tag == SYNTAX_PATH_APPLY) report_missing(target);
  if (name->tag == SYNTAX_PATH_DOT) {
    descend(target, NAMESPACE_MODULE, name->prefix);
    Declaration *module = target->declaration;
    bool stays_alias = module->module->tag == MODULE_TYPE_ALIAS && !target->constraint->is_destructive;
    target->holder = private_copy(target, module->module);
    if (!stays_alias) module->module = module_type_signature(checker, target->holder);
  }
  target->declaration = signature_find(checker, target->holder, space, name->name);
  if (!target->declaration) report_missing(target);
  for (int i = 0; i < target->paths.count; i++)
    target->paths.items[i] = path_dot(checker->arena, target->paths.items[i], space, name->name);
  VECTOR_PUSH(checker->arena, &target->paths, target->declaration->path);
}

// A variant or a record keeps its definition, which the right side must then share.
static TypeDefinition *constrain_type(const Target *target) {
  Checker *checker = target->checker;
  TypeDefinition *original = target->declaration->type,
                 *definition = define_constraint(checker, target->constraint->type, original);
  target->declaration->type = definition;
  if (original->kind == DEFINITION_ABSTRACT || original->arity != definition->arity) {
    report_if(target, definition_mismatch(checker, definition, original));
    return definition;
  }
  if (original->manifest) {
    TypeDefinition abbreviation = {
        .arity = original->arity, .parameters = original->parameters, .manifest = original->manifest};
    report_if(target, definition_mismatch(checker, definition, &abbreviation));
  }
  Type *self = type_constructor(checker, original->path, original->arity, original->parameters);
  self->level = GENERIC_LEVEL;
  original->manifest = expand_body(checker, definition, definition->manifest, self);
  report_if(target, original->manifest ? NULL : "Their parameters differ.");
  target->declaration->type = original;
  definition_check_reexport(checker, original, target->location);
  return definition;
}

static void reject_constrained_replacement(const Target *target, const TypeDefinition *definition) {
  const Type *manifest = type_resolve(definition->manifest);
  bool is_renaming = manifest->tag == TYPE_CONSTRUCTOR && manifest->count == definition->arity;
  for (int i = 0; is_renaming && i < manifest->count; i++)
    is_renaming = type_argument(manifest, i) == type_resolve(definition->parameters[i]);
  if (!is_renaming && definition_has_constraints(target->checker, definition))
    report_error(target->checker->context, target->location,
                 "Destructive substitutions are not supported for constrained types, other than by a type constructor "
                 "with the same arguments");
}

static Path *constrain_module(const Target *target) {
  Checker *checker = target->checker;
  Path *module = lookup_module(checker, target->constraint->module);
  inclusion_require_path(checker, target->location, module, target->declaration->module);
  if (target->declaration->module->tag != MODULE_TYPE_ALIAS)
    target->declaration->module = path_module_type(checker, module, false);
  return module;
}

static ModuleType *constrain_module_type(const Target *target) {
  ModuleType *type = check_module_type(target->checker, target->constraint->module_type);
  if (target->declaration->module)
    report_if(target, inclusion_inequivalence(target->checker, target->declaration->module, type));
  return target->declaration->module = type;
}

static void remove_target(const Target *target) {
  Declarations kept = {0};
  bool starts_group = false;
  FOR_EACH(Declaration *, each, target->holder->declarations) {
    if (starts_group) each->continues_group = false;
    starts_group = each == target->declaration && !each->continues_group;
    if (each != target->declaration) VECTOR_PUSH(target->checker->arena, &kept, each);
  }
  *target->holder = (Signature){.declarations = kept};
}

ModuleType *with_constraint_apply(Checker *checker, ModuleType *type, const SyntaxWithConstraint *constraint,
                                  Location location) {
  Target target = {.checker = checker, .constraint = constraint, .location = location};
  Signature *signature = target.holder = private_copy(&target, type);
  Substitution substitution = {.checker = checker};
  Table *replacements;
  const void *replacement;
  if (constraint->tag == SYNTAX_WITH_TYPE) {
    descend(&target, NAMESPACE_TYPE, constraint->path);
    replacement = constrain_type(&target);
    if (constraint->is_destructive) reject_constrained_replacement(&target, replacement);
    replacements = &substitution.types;
  } else if (constraint->tag == SYNTAX_WITH_MODULE) {
    descend(&target, NAMESPACE_MODULE, constraint->path);
    replacement = constrain_module(&target);
    replacements = &substitution.paths;
  } else {
    descend(&target, NAMESPACE_MODULE_TYPE, constraint->path);
    replacement = constrain_module_type(&target);
    replacements = &substitution.module_types;
  }
  recursive_modules_reject_cycles(checker, module_type_signature(checker, signature), location);
  if (!constraint->is_destructive) return module_type_signature(checker, signature);

  FOR_EACH(const Path *, path, target.paths) table_put(checker->arena, replacements, path, replacement);
  remove_target(&target);
  signature = substitute_signature(&substitution, signature);
  if (substitution.stuck)
    report_error(checker->context, location,
                 "The module type %s is used in a package type, so it can only be replaced by a name",
                 syntax_path_text(checker->arena, constraint->path));
  return module_type_signature(checker, signature);
}
