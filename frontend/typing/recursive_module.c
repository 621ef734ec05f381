// The signatures may mention each other, so they are read three times: as outlines, then knowing the outlines, then
// knowing those results. Each round rebinds the same identifiers, which starts a new epoch for the caches in paths.

#include "frontend/typing/recursive_module.h"

#include "frontend/typing/definition_check.h"
#include "frontend/typing/inclusion.h"
#include "frontend/typing/module_type.h"
#include "frontend/typing/resolve.h"
#include "frontend/typing/scope.h"
#include "frontend/typing/substitution.h"

static const SyntaxModuleType *declared_type(Checker *checker, const SyntaxModuleBinding *binding) {
  if (binding->type) return binding->type;
  if (binding->module->tag != SYNTAX_MODULE_CONSTRAINT)
    report_error(checker->context, binding->module->location, "Recursive modules require an explicit module type");
  return binding->module->constraint.type;
}

// Checks that each type of the module, however deep, is not cyclic; or else that it agrees with what it re-exports.
static void check_types(Checker *checker, Path *module, Location location, Table *cycle_search) {
  const Signature *signature = path_normalize(checker, module) == module ? path_signature(checker, module) : NULL;
  if (!signature) return;
  FOR_EACH(const Declaration *, each, signature->declarations) {
    Path *path = path_dot(checker->arena, module, each->space, each->name);
    if (each->space == NAMESPACE_MODULE) check_types(checker, path, location, cycle_search);
    if (each->space != NAMESPACE_TYPE) continue;
    if (cycle_search)
      definition_reject_cycles(checker, path_definition(checker, path), location, cycle_search, true);
    else
      definition_check_reexport(checker, path_definition(checker, path), location);
  }
}

void recursive_modules_reject_cycles(Checker *checker, const ModuleType *type, Location location) {
  while (type->tag == MODULE_TYPE_FUNCTOR) type = type->functor.result;
  if (type->tag != MODULE_TYPE_SIGNATURE) return;
  FOR_EACH(const Declaration *, each, type->signature->declarations) {
    if (each->space != NAMESPACE_MODULE) continue;
    if (each->is_recursive) check_types(checker, each->path, location, &(Table){0});
    recursive_modules_reject_cycles(checker, each->module, location);
  }
}

static void read_round(Checker *checker, const SyntaxItem *item, Declarations modules,
                       ModuleType *(*read)(Checker *, const SyntaxModuleType *)) {
  ModuleType **types = NEW_ARRAY(checker->arena, ModuleType *, modules.count);
  for (int i = 0; i < modules.count; i++)
    types[i] = read(checker, declared_type(checker, item->recursive_modules.items[i]));
  for (int i = 0; i < modules.count; i++) modules.items[i]->module = types[i];
  checker->epoch++;
  Table visited = {0};
  for (int i = 0; i < modules.count; i++)
    check_types(checker, modules.items[i]->path, declared_type(checker, item->recursive_modules.items[i])->location,
                &visited);
}

static void set_aliasable(Declarations modules, bool is_aliasable) {
  FOR_EACH(const Declaration *, module, modules) module->path->ident->is_parameter = !is_aliasable;
}

Declarations declare_recursive_modules(Checker *checker, const SyntaxItem *item, bool is_outline) {
  Declarations modules = {0};
  checker->current.level++;
  FOR_EACH(const SyntaxModuleBinding *, binding, item->recursive_modules) {
    Declaration *module = declaration_create(checker, NAMESPACE_MODULE, binding->name.name, binding->location);
    module->is_recursive = true;
    module->continues_group = binding_index > 0;
    VECTOR_PUSH(checker->arena, &modules, module);
  }
  ScopeMark mark = scope_mark(checker);
  scope_bind_all(checker, modules);
  set_aliasable(modules, false);
  read_round(checker, item, modules, outline_module_type);
  for (int round = 0; !is_outline && round < 2; round++) read_round(checker, item, modules, check_module_type);
  FOR_EACH(const Declaration *, module, modules)
    check_types(checker, module->path, declared_type(checker, item->recursive_modules.items[module_index])->location,
                NULL);
  set_aliasable(modules, true);
  scope_restore(checker, mark);
  return modules;
}

void recursive_module_identify_type(Checker *checker, Path *anchor, const Declaration *declaration) {
  TypeDefinition *own = declaration->type;
  Path *path = path_dot(checker->arena, anchor, NAMESPACE_TYPE, declaration->name);
  const TypeDefinition *declared = path_definition(checker, path);
  if (own->manifest || !declared || declared->arity != own->arity) return;
  if (!declared->manifest || declared->kind != DEFINITION_ABSTRACT) definition_equate(checker, own, path);
}

// The type of a body, in which the modules are replaced by their last unrolling, and which is itself that unrolling.
static ModuleType *unroll(Checker *checker, Substitution *unrolled, const Declaration *module, ModuleType *actual) {
  Path *self = table_get(&unrolled->paths, module->path);
  return self ? module_type_strengthen(checker, substitute_module_type(unrolled, actual), self, false) : actual;
}

// A body may rely on what another body makes of a type that the signature leaves abstract. So the bodies' types are
// unrolled, once for each module, which is as far as a chain of such equalities can go.
static void check_bodies(Checker *checker, Declarations modules, TypedModule **bodies) {
  ModuleType **actual = NEW_ARRAY(checker->arena, ModuleType *, modules.count);
  for (int i = 0; i < modules.count; i++) actual[i] = module_own_type(checker, bodies[i]);
  Substitution unrolled = {.checker = checker};
  for (int round = 0; round < modules.count; round++) {
    Substitution next = {.checker = checker};
    FOR_EACH(const Declaration *, module, modules) {
      Declaration *copy = declaration_create(checker, NAMESPACE_MODULE, module->name, module->location);
      copy->path->scope = module->path->scope;
      copy->module = unroll(checker, &unrolled, module, actual[module_index]);
      substitution_add(&next, module->path, copy->path);
    }
    unrolled = next;
  }
  FOR_EACH(const Declaration *, module, modules) {
    Path *body = path_of_anonymous(checker, unroll(checker, &unrolled, module, actual[module_index]));
    inclusion_require_path(checker, bodies[module_index]->location, body,
                           substitute_module_type(&unrolled, module->module));
  }
}

TypedItem *check_recursive_modules(Checker *checker, const SyntaxItem *item, ModuleContext context,
                                   Declarations *declarations) {
  Declarations modules = *declarations = declare_recursive_modules(checker, item, false);
  TypedItem *typed = typed_item_create(checker, TYPED_ITEM_RECURSIVE_MODULES, item->location);
  TypedModule **bodies = NEW_ARRAY(checker->arena, TypedModule *, modules.count);
  ScopeMark mark = scope_mark(checker);
  scope_bind_all(checker, modules);
  set_aliasable(modules, false);
  FOR_EACH(const Declaration *, module, modules) {
    context.anchor = module->path;
    bodies[module_index] =
        check_module(checker, item->recursive_modules.items[module_index]->module->constraint.module, context);
    TypedModuleBinding binding = {module->location, module->path->ident, module->module,
                                  module_constrain(checker, bodies[module_index], module->module)};
    VECTOR_PUSH(checker->arena, &typed->recursive_modules, binding);
  }
  check_bodies(checker, modules, bodies);
  set_aliasable(modules, true);
  scope_restore(checker, mark);
  return typed;
}
