#include "frontend/typing/substitution.h"

#include "frontend/typing/expand.h"
#include "frontend/typing/resolve.h"

void substitution_add(Substitution *substitution, Path *from, Path *to) {
  table_put(substitution->checker->arena, &substitution->paths, from, to);
}

void substitution_erase(Substitution *substitution, Path *ident) {
  table_put(substitution->checker->arena, &substitution->erased, ident, ident);
}

static Path *substitute_path(const Substitution *substitution, Path *path) {
  Path *image = table_get(&substitution->paths, path);
  if (image) return image;
  if (path->tag == PATH_IDENT) return path;
  Arena *arena = substitution->checker->arena;
  Path *prefix = substitute_path(substitution, path->prefix);
  if (path->tag == PATH_APPLY) return path_apply(arena, prefix, substitute_path(substitution, path->argument));
  return prefix == path->prefix ? path : path_dot(arena, prefix, path->space, path->name);
}

static bool is_erased(const Substitution *substitution, const Path *path) {
  if (path->tag == PATH_IDENT) return table_get(&substitution->erased, path) != NULL;
  return is_erased(substitution, path->prefix) || (path->tag == PATH_APPLY && is_erased(substitution, path->argument));
}

// Following the module aliases of a path may be all it takes to avoid the erased identifiers.
static bool avoid_erased(const Substitution *substitution, Path **path) {
  if (!substitution->erased.count || !is_erased(substitution, *path)) return true;
  *path = path_normalize(substitution->checker, *path);
  return !is_erased(substitution, *path);
}

static void get_stuck(Substitution *substitution, Path *path) {
  if (!substitution->stuck) substitution->stuck = path;
}

static Type *substitute_constructor(Copier *copier, Type *type) {
  Substitution *substitution = copier->substitution;
  Path *path = type->path;
  if (!avoid_erased(substitution, &path)) {
    Type *expansion = expand_abbreviation(copier->checker, type);
    if (expansion) return copier_copy(copier, expansion);
    get_stuck(substitution, path);
  }
  Type *copy = copier_copy_node(copier, type);
  const TypeDefinition *function = table_get(&substitution->types, path);
  if (!function) {
    copy->path = substitute_path(substitution, path);
    return copy;
  }
  Type *image = expand_body(copier->checker, function, function->manifest, copy);
  if (image) type_link(copier->checker, copy, image);
  return copy;
}

static Type *substitute_package(Copier *copier, Type *type) {
  Type *copy = copier_copy_node(copier, type);
  const ModuleType *image =
      substitute_module_type(copier->substitution, module_type_named(copier->checker, type->path));
  if (image->tag == MODULE_TYPE_NAMED)
    copy->path = image->path;
  else
    get_stuck(copier->substitution, type->path);
  return copy;
}

Type *substitute_node(Copier *copier, Type *type) {
  if (type->tag == TYPE_CONSTRUCTOR) return substitute_constructor(copier, type);
  if (type->tag == TYPE_PACKAGE) return substitute_package(copier, type);
  // The expansion of a private row type goes back to its name, whose image may have other bounds.
  if (type->tag == TYPE_VARIANT) {
    const TypeDefinition *owner =
        type->arguments[0]->tag == TYPE_CONSTRUCTOR ? type_definition(copier->checker, type->arguments[0]) : NULL;
    if (owner && !owner->is_local) return copier_copy(copier, type->arguments[0]);
  }
  return copier_copy_node(copier, type);
}

static TypeDefinition *substitute_definition(Copier *copier, const TypeDefinition *definition);

static void substitute_data_constructor(Copier *copier, DataConstructor *constructor) {
  constructor->result = copier_copy(copier, constructor->result);
  constructor->arguments = copier_copy_all(copier, constructor->arity, constructor->arguments);
  if (constructor->extension) constructor->extension = substitute_path(copier->substitution, constructor->extension);
  if (constructor->inline_record) {
    constructor->inline_record = substitute_definition(copier, constructor->inline_record);
    constructor->inline_record->inline_in = constructor;
  }
}

static void substitute_manifest(Copier *copier, TypeDefinition *copy) {
  Substitution *substitution = copier->substitution;
  Type *manifest = type_resolve(copy->manifest);
  Path *stuck = substitution->stuck;
  copy->manifest = copy->is_private_row ? copier_copy_node(copier, manifest) : copier_copy(copier, manifest);
  if (substitution->stuck == stuck || substitution->must_be_exact) return;
  substitution->stuck = NULL;
  copy->manifest = NULL;
  if (copy->kind != DEFINITION_ABSTRACT) return;
  copy->is_private = copy->is_private_row = false;
  // An abbreviation of a private abbreviation is still a subtype of what that one stands for.
  Type *representation = expand_head_private(copier->checker, manifest);
  if (representation == expand_head(copier->checker, manifest)) return;
  representation = copier_copy(copier, representation);
  copy->is_private = !substitution->stuck;
  if (copy->is_private) copy->manifest = representation;
  substitution->stuck = NULL;
}

static TypeDefinition *substitute_definition(Copier *copier, const TypeDefinition *definition) {
  Arena *arena = copier->checker->arena;
  TypeDefinition *copy = arena_copy(arena, definition, sizeof *definition);
  copy->path = substitute_path(copier->substitution, definition->path);
  copy->members = (Table){0};
  copy->parameters = copier_copy_all(copier, definition->arity, definition->parameters);
  if (definition->kind == DEFINITION_VARIANT) {
    copy->constructors = NEW_ARRAY(arena, DataConstructor, copy->count);
    for (int i = 0; i < copy->count; i++) {
      copy->constructors[i] = definition->constructors[i];
      copy->constructors[i].variant = copy;
      substitute_data_constructor(copier, &copy->constructors[i]);
    }
  } else if (definition->kind == DEFINITION_RECORD) {
    copy->fields = arena_copy(arena, definition->fields, copy->count * sizeof(DataField));
    for (int i = 0; i < copy->count; i++) {
      copy->fields[i].record = copy;
      copy->fields[i].type = copier_copy(copier, copy->fields[i].type);
    }
  }
  if (copy->manifest) substitute_manifest(copier, copy);
  return copy;
}

static ModuleType *substitute_module_type_definition(Substitution *substitution, ModuleType *type) {
  bool must_be_exact = substitution->must_be_exact;
  Path *stuck = substitution->stuck;
  substitution->must_be_exact = true;
  ModuleType *copy = substitute_module_type(substitution, type);
  substitution->must_be_exact = must_be_exact;
  if (substitution->stuck == stuck || must_be_exact) return copy;
  substitution->stuck = NULL;
  return NULL;
}

Declaration *substitute_declaration(Substitution *substitution, const Declaration *declaration) {
  Checker *checker = substitution->checker;
  Declaration *copy = arena_copy(checker->arena, declaration, sizeof *declaration);
  copy->path = substitute_path(substitution, declaration->path);
  Copier copier = copier_for_structure(checker, GENERIC_LEVEL);
  copier.mode = COPY_FAITHFUL;
  copier.substitution = substitution;
  bool was_stuck = substitution->stuck != NULL;
  comparison_begin(checker);
  switch (declaration->space) {
  case NAMESPACE_VALUE: copy->value.type = copier_copy(&copier, declaration->value.type); break;
  case NAMESPACE_TYPE: copy->type = substitute_definition(&copier, declaration->type); break;
  case NAMESPACE_CONSTRUCTOR:
    copy->constructor = arena_copy(checker->arena, declaration->constructor, sizeof(DataConstructor));
    substitute_data_constructor(&copier, copy->constructor);
    break;
  case NAMESPACE_MODULE: copy->module = substitute_module_type(substitution, declaration->module); break;
  case NAMESPACE_MODULE_TYPE:
    if (declaration->module) copy->module = substitute_module_type_definition(substitution, declaration->module);
    break;
  case NAMESPACE_FIELD:
  case NAMESPACE_COUNT: break;
  }
  comparison_end(checker);
  if (substitution->stuck && !was_stuck) substitution->stuck_in = declaration;
  return copy;
}

static void rename_declaration(Substitution *substitution, const Declaration *declaration) {
  Path *fresh =
      path_create_ident(substitution->checker->arena, declaration->space, declaration->name, substitution->scope);
  fresh->ident->is_parameter = declaration->path->ident->is_parameter;
  substitution_add(substitution, declaration->path, fresh);
}

static Declaration *substitute_renamed(Substitution *substitution, const Declaration *declaration) {
  Declaration *copy = substitute_declaration(substitution, declaration);
  copy->path->declaration = copy;
  return copy;
}

Signature *substitute_signature(Substitution *substitution, const Signature *signature) {
  Arena *arena = substitution->checker->arena;
  Signature *copy = NEW(arena, Signature);
  FOR_EACH(const Declaration *, declaration, signature->declarations) rename_declaration(substitution, declaration);
  FOR_EACH(const Declaration *, declaration, signature->declarations) {
    Declaration *image = substitute_renamed(substitution, declaration);
    VECTOR_PUSH(arena, &copy->declarations, image);
  }
  return copy;
}

static ModuleType *substitute_functor(Substitution *substitution, const ModuleType *type) {
  Declaration *parameter = type->functor.parameter;
  if (parameter) {
    bool must_be_exact = substitution->must_be_exact;
    substitution->must_be_exact = true;
    rename_declaration(substitution, parameter);
    parameter = substitute_renamed(substitution, parameter);
    substitution->must_be_exact = must_be_exact;
  }
  return module_type_functor(substitution->checker, parameter,
                             substitute_module_type(substitution, type->functor.result));
}

static ModuleType *substitute_module_path(Substitution *substitution, ModuleType *type) {
  Checker *checker = substitution->checker;
  ModuleType *image = table_get(&substitution->module_types, type->path);
  if (image) return image;
  Path *path = type->path;
  if (!avoid_erased(substitution, &path)) {
    const Declaration *declaration = path_declaration(checker, path);
    if (declaration && declaration->module) return substitute_module_type(substitution, declaration->module);
    get_stuck(substitution, path);
  }
  path = substitute_path(substitution, path);
  return type->tag == MODULE_TYPE_NAMED ? module_type_named(checker, path) : module_type_alias(checker, path);
}

ModuleType *substitute_module_type(Substitution *substitution, ModuleType *type) {
  switch (type->tag) {
  case MODULE_TYPE_SIGNATURE:
    return module_type_signature(substitution->checker, substitute_signature(substitution, type->signature));
  case MODULE_TYPE_FUNCTOR: return substitute_functor(substitution, type);
  case MODULE_TYPE_NAMED:
  case MODULE_TYPE_ALIAS: break;
  }
  return substitute_module_path(substitution, type);
}

ModuleType *substitute_one(Checker *checker, ModuleType *type, Path *from, Path *to) {
  Substitution substitution = {.checker = checker};
  substitution_add(&substitution, from, to);
  return substitute_module_type(&substitution, type);
}

Signature *signature_refresh(Checker *checker, const Signature *signature, int scope) {
  Substitution substitution = {.checker = checker, .scope = scope};
  return substitute_signature(&substitution, signature);
}
