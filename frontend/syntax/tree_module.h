// The syntax of modules, module types, and the items of structures and signatures.

#ifndef PERCAML_FRONTEND_SYNTAX_TREE_MODULE_H
#define PERCAML_FRONTEND_SYNTAX_TREE_MODULE_H

#include "frontend/syntax/tree_expression.h"

// `(X : S)`, `(_ : S)` or `()`.
typedef struct SyntaxFunctorParameter {
  SyntaxName name;
  SyntaxModuleType *type; // NULL for `()`
} SyntaxFunctorParameter;

typedef enum SyntaxModuleTag {
  SYNTAX_MODULE_PATH,       // M.N
  SYNTAX_MODULE_STRUCTURE,  // struct ... end
  SYNTAX_MODULE_FUNCTOR,    // functor (X : S) -> m
  SYNTAX_MODULE_APPLY,      // m (m), m ()
  SYNTAX_MODULE_CONSTRAINT, // (m : S)
  SYNTAX_MODULE_UNPACK,     // (val e); in `(val e : S)` the expression is a CONSTRAINT
} SyntaxModuleTag;

struct SyntaxModule {
  SyntaxModuleTag tag;
  Location location;
  SyntaxAttributes attributes;
  union {
    SyntaxPath *path;
    SyntaxItems structure;
    struct {
      SyntaxFunctorParameter parameter;
      SyntaxModule *body;
    } functor;
    struct {
      SyntaxModule *functor;
      SyntaxModule *argument; // NULL for `()`
    } apply;
    struct {
      SyntaxModule *module;
      SyntaxModuleType *type;
    } constraint;
    SyntaxExpr *unpack;
  };
};

typedef struct SyntaxWithConstraint {
  enum { SYNTAX_WITH_TYPE, SYNTAX_WITH_MODULE, SYNTAX_WITH_MODULE_TYPE } tag;
  Location location;
  bool is_destructive; // `:=`
  SyntaxPath *path;
  union {
    SyntaxTypeDeclaration *type; // named as the path's last component
    SyntaxPath *module;
    SyntaxModuleType *module_type;
  };
} SyntaxWithConstraint;

typedef enum SyntaxModuleTypeTag {
  SYNTAX_MODULE_TYPE_PATH,      // M.S
  SYNTAX_MODULE_TYPE_SIGNATURE, // sig ... end
  SYNTAX_MODULE_TYPE_FUNCTOR,   // functor (X : S) -> S, S -> S
  SYNTAX_MODULE_TYPE_WITH,      // S with type t = u and module M := N
  SYNTAX_MODULE_TYPE_OF,        // module type of m
  SYNTAX_MODULE_TYPE_ALIAS,     // the right side of `module M = N` in a signature
} SyntaxModuleTypeTag;

struct SyntaxModuleType {
  SyntaxModuleTypeTag tag;
  Location location;
  SyntaxAttributes attributes;
  union {
    SyntaxPath *path; // PATH, ALIAS
    SyntaxItems signature;
    struct {
      SyntaxFunctorParameter parameter;
      SyntaxModuleType *result;
    } functor;
    struct {
      SyntaxModuleType *type;
      VECTOR(SyntaxWithConstraint) constraints;
    } with;
    SyntaxModule *of;
  };
};

// Parameters and a constraint move to the right side: `module F (X : S) : R = m` is `module F = functor (X : S) ->
// (m : R)`.
typedef struct SyntaxModuleBinding {
  SyntaxName name;
  Location location;
  SyntaxAttributes attributes;
  SyntaxModule *module;   // in a structure
  SyntaxModuleType *type; // in a signature
} SyntaxModuleBinding;

typedef enum SyntaxItemTag {
  SYNTAX_ITEM_EXPRESSION,        // e, in a structure
  SYNTAX_ITEM_LET,               // let p = e, in a structure
  SYNTAX_ITEM_VALUE,             // val x : t, in a signature
  SYNTAX_ITEM_EXTERNAL,          // external x : t = "f"
  SYNTAX_ITEM_TYPE,              // type t = ... and u = ...
  SYNTAX_ITEM_TYPE_EXTENSION,    // type t += A
  SYNTAX_ITEM_EXCEPTION,         // exception E
  SYNTAX_ITEM_MODULE,            // module M = m, module M : S
  SYNTAX_ITEM_RECURSIVE_MODULES, // module rec M : S = m and ...
  SYNTAX_ITEM_MODULE_TYPE,       // module type S = S
  SYNTAX_ITEM_OPEN,              // open m; in a signature the module is a PATH, which may hold applications
  SYNTAX_ITEM_INCLUDE,           // include m, include S
  SYNTAX_ITEM_ATTRIBUTE,         // [@@@a], which is the item's one attribute
} SyntaxItemTag;

// One item of a structure or of a signature. The attributes of LET, TYPE and the two kinds of MODULE are on each
// binding or declaration, and those of an EXCEPTION on its constructor.
struct SyntaxItem {
  SyntaxItemTag tag;
  Location location;
  SyntaxAttributes attributes;
  bool is_substitution; // TYPE, MODULE (to an ALIAS) or MODULE_TYPE written with `:=`, in a signature
  union {
    SyntaxExpr *expression;
    SyntaxBindings let;
    struct {
      SyntaxName name;
      SyntaxType *type;       // may be POLY
      SyntaxNames primitives; // EXTERNAL: its strings
    } value;                  // VALUE, EXTERNAL
    struct {
      bool is_recursive; // false after `nonrec`, and in a substitution
      SyntaxTypeDeclarations declarations;
    } type;
    SyntaxTypeExtension *extension;
    SyntaxConstructorDeclaration *exception;
    SyntaxModuleBinding *module;
    VECTOR(SyntaxModuleBinding *) recursive_modules;
    struct {
      SyntaxName name;
      SyntaxModuleType *type; // NULL when it is abstract
    } module_type;
    SyntaxModule *open;
    struct {
      SyntaxModule *module;   // in a structure
      SyntaxModuleType *type; // in a signature
    } include;
  };
};

#endif
