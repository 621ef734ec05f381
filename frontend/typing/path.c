#include "frontend/typing/path.h"

Path *path_create_ident(Arena *arena, Namespace space, const Name *name, int scope) {
  Path *path = NEW(arena, Path);
  Ident *ident = NEW(arena, Ident);
  *ident = (Ident){.name = name, .path = path};
  *path = (Path){.tag = PATH_IDENT, .space = space, .scope = scope, .name = name, .ident = ident};
  return path;
}

static Path *extend(Arena *arena, const void *key, Path model) {
  Path *path = table_get(&model.prefix->extensions, key);
  if (!path) {
    path = arena_copy(arena, &model, sizeof model);
    table_put(arena, &model.prefix->extensions, key, path);
  }
  return path;
}

Path *path_dot(Arena *arena, Path *prefix, Namespace space, const Name *name) {
  return extend(arena, namespace_key(space, name),
                (Path){.tag = PATH_DOT, .space = space, .scope = prefix->scope, .name = name, .prefix = prefix});
}

Path *path_apply(Arena *arena, Path *functor, Path *argument) {
  int scope = functor->scope > argument->scope ? functor->scope : argument->scope;
  return extend(
      arena, argument,
      (Path){.tag = PATH_APPLY, .space = NAMESPACE_MODULE, .scope = scope, .prefix = functor, .argument = argument});
}

Ident *path_root(const Path *path) {
  while (path->tag != PATH_IDENT) path = path->prefix;
  return path->ident;
}

bool path_has_application(const Path *path) {
  while (path->tag == PATH_DOT) path = path->prefix;
  return path->tag == PATH_APPLY;
}

const char *namespace_noun(Namespace space) {
  static const char *const nouns[NAMESPACE_COUNT] = {
      [NAMESPACE_VALUE] = "value",        [NAMESPACE_TYPE] = "type",     [NAMESPACE_CONSTRUCTOR] = "constructor",
      [NAMESPACE_FIELD] = "record field", [NAMESPACE_MODULE] = "module", [NAMESPACE_MODULE_TYPE] = "module type",
  };
  return nouns[space];
}
