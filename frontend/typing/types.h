// Type expressions: graphs of mutable nodes, merged by union-find.
//
// A node's level is the depth of the outermost `let` that can see it, and is never below the level of a child. Nodes at
// GENERIC_LEVEL belong to a scheme, and are copied at each use. The only cycles pass through polymorphic variants.

#ifndef PERCAML_FRONTEND_TYPING_TYPES_H
#define PERCAML_FRONTEND_TYPING_TYPES_H

#include "frontend/syntax/tree_common.h"
#include "frontend/typing/path.h"

enum { GENERIC_LEVEL = 1 << 30 };

typedef struct Type Type;
typedef VECTOR(Type *) Types;

// The `arguments` of each kind of node are in its comment.
typedef enum TypeTag {
  TYPE_LINK,        // none: it has become `link`
  TYPE_VARIABLE,    // none
  TYPE_UNIVERSAL,   // none: a variable bound by a POLY
  TYPE_ARROW,       // the parameter, which is an option when the label is optional, and the result
  TYPE_TUPLE,       // the components
  TYPE_CONSTRUCTOR, // the arguments of `path`
  TYPE_VARIANT,     // the row variable, then the arguments of the tags
  TYPE_POLY,        // the body, then at least one UNIVERSAL
  TYPE_PACKAGE,     // the right side of each `with type`
} TypeTag;

typedef struct RowField {
  const Name *tag;
  bool is_present;  // in the lower bound; else it is merely allowed
  bool is_constant; // has no argument; when it also has conjuncts, the tag can never be present
  bool is_matched;  // comes from a pattern of the match being checked: its conjuncts are unified, not accumulated
  int first, count; // the argument, or the conjuncts, among the `arguments` of the node
} RowField;

// The bounds of a polymorphic variant. A row never changes: unification gives the node a new one.
//
// The row variable is a VARIABLE while the bounds may still move. It is a UNIVERSAL or a CONSTRUCTOR when they are
// rigid, as in a private row, and an empty TUPLE when they have met.
typedef struct Row {
  bool is_closed;
  int count;
  RowField *fields; // sorted by `name_compare`
} Row;

struct Type {
  TypeTag tag;
  int level;
  int count;
  int birth;       // the order of creation
  int ambiguity;   // the scope of the innermost GADT equation that was needed to unify the node, or 0
  bool is_row;     // UNIVERSAL: it is the row variable of a VARIANT
  bool is_guessed; // ARROW: known only from an application, so its argument does not commute
  unsigned mark, copy_mark;
  Type *copy; // valid during the copy that `copy_mark` names
  Type **arguments;
  union {
    Type *link;
    const Name *name;  // VARIABLE, UNIVERSAL: as the user wrote it, or NULL
    SyntaxLabel label; // ARROW
    const Row *row;    // VARIANT
    struct {
      Path *path;                 // CONSTRUCTOR, PACKAGE
      const SyntaxPath **members; // PACKAGE: the left side of each `with type`, sorted
    };
  };
};

// What matching on GADTs has taught, innermost first: the abstract type `path` is `type`.
typedef struct Equation {
  Path *path;
  Type *type;
  int scope;       // the level of the case that holds it
  int first_birth; // nodes born since belong to the body of that case
  struct Equation *next;
} Equation;

// The node that stands for `type`: never a LINK.
static inline Type *type_resolve(const Type *type) {
  while (type->tag == TYPE_LINK) type = type->link;
  return (Type *)type;
}

static inline Type *type_argument(const Type *type, int index) { return type_resolve(type->arguments[index]); }

#endif
