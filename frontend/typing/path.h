// Identifiers, and the paths that reach into modules from them.
//
// Every binding makes an Ident of its own, which points to its declaration. Paths are hash-consed. So a path means the
// same thing everywhere, no environment is needed to look one up, and two paths are equal when they are one pointer.

#ifndef PERCAML_FRONTEND_TYPING_PATH_H
#define PERCAML_FRONTEND_TYPING_PATH_H

#include "support/context.h"
#include "support/table.h"

typedef struct Checker Checker;
typedef struct Declaration Declaration;
typedef struct Path Path;
typedef struct Unit Unit;

typedef enum Namespace {
  NAMESPACE_VALUE,
  NAMESPACE_TYPE,
  NAMESPACE_CONSTRUCTOR, // as a declaration: an exception or another extension constructor
  NAMESPACE_FIELD,       // never a declaration of its own
  NAMESPACE_MODULE,
  NAMESPACE_MODULE_TYPE,
  NAMESPACE_COUNT,
} Namespace;

typedef struct Ident {
  const Name *name;
  Path *path;
  Unit *unit;         // when it names a compilation unit
  bool is_predefined; // a built-in type or exception
  bool is_parameter;  // of a functor, or a recursive module inside its own definition: it cannot be aliased
  bool is_anonymous;  // names a module that has no name in the source; messages leave it out
} Ident;

typedef enum PathTag {
  PATH_IDENT, // x
  PATH_DOT,   // M.x; the inline record of a constructor C is the type `t.C`
  PATH_APPLY, // F(X), only ever in the path of a type or of a module type
} PathTag;

struct Path {
  PathTag tag;
  Namespace space;
  int scope;        // no type of a lower level may mention the path
  const Name *name; // IDENT, DOT: the last component
  Ident *ident;     // IDENT
  Path *prefix;     // DOT: the module; APPLY: the functor
  Path *argument;   // APPLY
  Table extensions; // the paths that have this one as their prefix

  Declaration *declaration;      // IDENT: the binding; else a cache
  Path *normal;                  // a cache: the path without module aliases
  struct Components *components; // a cache: what a module holds
  int epoch;                     // when the caches were filled; rebinding a recursive module starts a new epoch
};

// A key for tables that hold several namespaces.
static inline const void *namespace_key(Namespace space, const Name *name) { return (const char *)name + space; }

// What messages call a declaration of that namespace.
const char *namespace_noun(Namespace space);

Path *path_create_ident(Arena *arena, Namespace space, const Name *name, int scope);
Path *path_dot(Arena *arena, Path *prefix, Namespace space, const Name *name);
Path *path_apply(Arena *arena, Path *functor, Path *argument);
Ident *path_root(const Path *path);
bool path_has_application(const Path *path);

#endif
