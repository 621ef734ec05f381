#include "frontend/typing/resolve.h"

#include "frontend/typing/loader.h"
#include "frontend/typing/substitution.h"

typedef struct Components {
  Signature *signature; // or NULL
  Substitution prefixing;
} Components;

static ModuleType *create_module_type(Checker *checker, ModuleType model) {
  return arena_copy(checker->arena, &model, sizeof model);
}

ModuleType *module_type_named(Checker *checker, Path *path) {
  return create_module_type(checker, (ModuleType){.tag = MODULE_TYPE_NAMED, .path = path});
}

ModuleType *module_type_alias(Checker *checker, Path *path) {
  return create_module_type(checker, (ModuleType){.tag = MODULE_TYPE_ALIAS, .path = path});
}

ModuleType *module_type_signature(Checker *checker, Signature *signature) {
  return create_module_type(checker, (ModuleType){.tag = MODULE_TYPE_SIGNATURE, .signature = signature});
}

ModuleType *module_type_functor(Checker *checker, Declaration *parameter, ModuleType *result) {
  return create_module_type(checker, (ModuleType){.tag = MODULE_TYPE_FUNCTOR, .functor = {parameter, result}});
}

Declaration *signature_find(Checker *checker, Signature *signature, Namespace space, const Name *name) {
  if (!signature->index.count)
    FOR_EACH(Declaration *, each, signature->declarations)
      table_put(checker->arena, &signature->index, namespace_key(each->space, each->name), each);
  return table_get(&signature->index, namespace_key(space, name));
}

void *definition_member(Checker *checker, const TypeDefinition *definition, const Name *name) {
  Table *members = (Table *)&definition->members;
  for (int i = members->count; i < definition->count; i++) {
    if (definition->kind == DEFINITION_RECORD)
      table_put(checker->arena, members, definition->fields[i].name, &definition->fields[i]);
    else
      table_put(checker->arena, members, definition->constructors[i].name, &definition->constructors[i]);
  }
  return table_get(members, name);
}

static void drop_stale_caches(const Checker *checker, Path *path) {
  if (path->epoch == checker->epoch) return;
  path->epoch = checker->epoch;
  path->normal = NULL;
  path->components = NULL;
  if (path->tag != PATH_IDENT) path->declaration = NULL;
}

static ModuleType *expanded_type_of(Checker *checker, Path *module) {
  const Declaration *declaration = path_declaration(checker, module);
  return declaration && declaration->module ? module_type_expand(checker, declaration->module) : NULL;
}

static Components *components_of(Checker *checker, Path *module) {
  drop_stale_caches(checker, module);
  if (module->components) return module->components;
  const ModuleType *type = expanded_type_of(checker, module);
  Components *components = NEW(checker->arena, Components);
  components->prefixing.checker = checker;
  if (type && type->tag == MODULE_TYPE_SIGNATURE) {
    components->signature = type->signature;
    FOR_EACH(const Declaration *, each, type->signature->declarations)
      if (each->space != NAMESPACE_VALUE)
        substitution_add(&components->prefixing, each->path, path_dot(checker->arena, module, each->space, each->name));
  }
  return module->components = components;
}

Signature *path_signature(Checker *checker, Path *module) {
  return components_of(checker, path_normalize(checker, module))->signature;
}

static Declaration *component_declaration(Checker *checker, Path *path) {
  Path *module = path_normalize(checker, path->prefix);
  if (module != path->prefix)
    return path_declaration(checker, path_dot(checker->arena, module, path->space, path->name));
  Components *components = components_of(checker, module);
  if (!components->signature) return NULL;
  const Declaration *original = signature_find(checker, components->signature, path->space, path->name);
  if (!original) return NULL;
  Declaration *declaration = substitute_declaration(&components->prefixing, original);
  declaration->path = path;
  return declaration;
}

static Declaration *application_declaration(Checker *checker, Path *path) {
  const ModuleType *functor = expanded_type_of(checker, path->prefix);
  if (!functor || functor->tag != MODULE_TYPE_FUNCTOR || !functor->functor.parameter) return NULL;
  Declaration *declaration = NEW(checker->arena, Declaration);
  *declaration = (Declaration){.space = NAMESPACE_MODULE, .path = path};
  declaration->module =
      substitute_one(checker, functor->functor.result, functor->functor.parameter->path, path->argument);
  return declaration;
}

Declaration *path_declaration(Checker *checker, Path *path) {
  if (path->tag == PATH_IDENT) {
    if (!path->declaration && path->ident->unit) loader_load(checker, path->ident->unit);
    return path->declaration;
  }
  drop_stale_caches(checker, path);
  if (!path->declaration)
    path->declaration =
        path->tag == PATH_DOT ? component_declaration(checker, path) : application_declaration(checker, path);
  return path->declaration;
}

TypeDefinition *path_definition(Checker *checker, Path *path) {
  if (path->tag != PATH_DOT || path->prefix->space == NAMESPACE_MODULE) {
    const Declaration *declaration = path_declaration(checker, path);
    return declaration ? declaration->type : NULL;
  }
  const Declaration *owner = path_declaration(checker, path->prefix);
  if (!owner) return NULL;
  if (owner->space == NAMESPACE_CONSTRUCTOR) return owner->constructor->inline_record;
  const DataConstructor *constructor = definition_member(checker, owner->type, path->name);
  return constructor ? constructor->inline_record : NULL;
}

Path *path_normalize(Checker *checker, Path *path) {
  if (path->tag == PATH_IDENT && (path->space != NAMESPACE_MODULE || path->ident->unit)) return path;
  drop_stale_caches(checker, path);
  if (path->normal) return path->normal;
  Path *normal = path;
  if (path->tag == PATH_DOT)
    normal = path_dot(checker->arena, path_normalize(checker, path->prefix), path->space, path->name);
  else if (path->tag == PATH_APPLY)
    normal = path_apply(checker->arena, path_normalize(checker, path->prefix), path_normalize(checker, path->argument));
  if (path->space == NAMESPACE_MODULE) {
    const Declaration *declaration = path_declaration(checker, normal);
    if (declaration && declaration->module && declaration->module->tag == MODULE_TYPE_ALIAS)
      normal = path_normalize(checker, declaration->module->path);
  }
  return path->normal = normal;
}

bool paths_equal(Checker *checker, Path *left, Path *right) {
  return left == right || path_normalize(checker, left) == path_normalize(checker, right);
}

bool path_is_aliasable(const Path *path) { return !path_has_application(path) && !path_root(path)->is_parameter; }

ModuleType *module_type_expand(Checker *checker, ModuleType *type) {
  while (type->tag == MODULE_TYPE_NAMED || type->tag == MODULE_TYPE_ALIAS) {
    const Declaration *declaration = path_declaration(checker, type->path);
    if (!declaration || !declaration->module) break;
    type = declaration->module;
  }
  return type;
}

void definition_equate(Checker *checker, TypeDefinition *definition, Path *path) {
  definition->manifest = type_constructor(checker, path, definition->arity, definition->parameters);
  definition->manifest->level = GENERIC_LEVEL;
  if (definition->kind == DEFINITION_ABSTRACT) definition->is_private = definition->is_private_row = false;
}

static void strengthen_declaration(Checker *checker, Declaration *declaration, Path *module, bool with_aliases) {
  if (declaration->space == NAMESPACE_VALUE) return;
  Path *path = path_dot(checker->arena, module, declaration->space, declaration->name);
  if (declaration->space == NAMESPACE_TYPE) {
    TypeDefinition *definition = declaration->type;
    if (!definition->manifest || (definition->is_private && definition->kind == DEFINITION_ABSTRACT))
      definition_equate(checker, definition, path);
  } else if (declaration->space == NAMESPACE_MODULE_TYPE) {
    if (!declaration->module || with_aliases) declaration->module = module_type_named(checker, path);
  } else if (declaration->space == NAMESPACE_MODULE && declaration->module->tag != MODULE_TYPE_ALIAS) {
    declaration->module = with_aliases ? module_type_alias(checker, path)
                                       : module_type_strengthen(checker, declaration->module, path, false);
  }
}

ModuleType *module_type_strengthen(Checker *checker, ModuleType *type, Path *module, bool with_aliases) {
  if (type->tag == MODULE_TYPE_ALIAS) return type;
  const ModuleType *expanded = module_type_expand(checker, type);
  if (expanded->tag == MODULE_TYPE_SIGNATURE) {
    Signature *signature = signature_refresh(checker, expanded->signature, 0);
    FOR_EACH(Declaration *, each, signature->declarations) strengthen_declaration(checker, each, module, with_aliases);
    return module_type_signature(checker, signature);
  }
  if (expanded->tag != MODULE_TYPE_FUNCTOR || !expanded->functor.parameter) return type;
  Declaration *parameter = expanded->functor.parameter;
  Path *result = path_apply(checker->arena, module, parameter->path);
  return module_type_functor(checker, parameter,
                             module_type_strengthen(checker, expanded->functor.result, result, false));
}

ModuleType *path_module_type(Checker *checker, Path *module, bool with_aliases) {
  module = path_normalize(checker, module);
  ModuleType *type = path_declaration(checker, module)->module;
  return module_type_strengthen(checker, type, module, with_aliases && path_is_aliasable(module));
}

Path *path_of_anonymous(Checker *checker, ModuleType *type) {
  Declaration *declaration = declaration_create(checker, NAMESPACE_MODULE, NULL, (Location){0});
  declaration->module = type;
  declaration->path->scope = GENERIC_LEVEL - 1;
  declaration->path->ident->is_anonymous = true;
  return declaration->path;
}
