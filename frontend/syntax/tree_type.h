// The syntax of type expressions, and of the declarations of types, exceptions and extensions.

#ifndef PERCAML_FRONTEND_SYNTAX_TREE_TYPE_H
#define PERCAML_FRONTEND_SYNTAX_TREE_TYPE_H

#include "frontend/syntax/tree_common.h"

// `` `A ``, `` `A of t1 & t2 ``, or an inherited type.
typedef struct SyntaxRowField {
  Location location;
  SyntaxName tag;    // no name: `types` holds the one inherited type
  bool is_constant;  // `` `A `` or `` `A of & t ``
  SyntaxTypes types; // the conjuncts
} SyntaxRowField;

// `type path = type`, in a package type.
typedef struct SyntaxPackageConstraint {
  SyntaxPath *path;
  SyntaxType *type;
} SyntaxPackageConstraint;

typedef enum SyntaxTypeTag {
  SYNTAX_TYPE_ANY,         // _
  SYNTAX_TYPE_VARIABLE,    // 'a
  SYNTAX_TYPE_ARROW,       // l:t -> t, and ?l:t -> t where the parameter is written without `option`
  SYNTAX_TYPE_TUPLE,       // t * t
  SYNTAX_TYPE_CONSTRUCTOR, // (t, t) M.c
  SYNTAX_TYPE_ALIAS,       // t as 'a
  SYNTAX_TYPE_VARIANT,     // [ `A | t ], [> `A ], [< `A | `B > `A ]
  SYNTAX_TYPE_POLY,        // 'a 'b. t, with at least one variable
  SYNTAX_TYPE_PACKAGE,     // (module S with type t = u)
  SYNTAX_TYPE_OPEN,        // M.(t)
} SyntaxTypeTag;

struct SyntaxType {
  SyntaxTypeTag tag;
  Location location;
  SyntaxAttributes attributes;
  union {
    const Name *variable;
    struct {
      SyntaxLabel label;
      SyntaxType *parameter, *result;
    } arrow;
    SyntaxTypes tuple;
    struct {
      SyntaxPath *path;
      SyntaxTypes arguments;
    } constructor;
    struct {
      SyntaxType *type;
      SyntaxName variable;
    } alias;
    struct {
      VECTOR(SyntaxRowField) fields;
      enum { SYNTAX_ROW_EXACT, SYNTAX_ROW_AT_LEAST, SYNTAX_ROW_AT_MOST } bound; // [ ], [> ], [< ]
      SyntaxNames present;                                                      // AT_MOST: the tags after `>`
    } variant;
    struct {
      SyntaxNames variables;
      SyntaxType *body;
    } poly;
    struct {
      SyntaxPath *path;
      VECTOR(SyntaxPackageConstraint) constraints;
    } package;
    struct {
      SyntaxPath *module;
      SyntaxType *body;
    } open;
  };
};

typedef struct SyntaxTypeParameter {
  SyntaxType *type; // ANY or VARIABLE
  bool is_covariant, is_contravariant, is_injective;
} SyntaxTypeParameter;
typedef VECTOR(SyntaxTypeParameter) SyntaxTypeParameters;

typedef struct SyntaxFieldDeclaration {
  SyntaxName name;
  Location location;
  SyntaxAttributes attributes;
  bool is_mutable;
  SyntaxType *type; // may be POLY
} SyntaxFieldDeclaration;
typedef VECTOR(SyntaxFieldDeclaration) SyntaxFieldDeclarations;

// A constructor of a variant, of an extension or of an exception.
typedef struct SyntaxConstructorDeclaration {
  SyntaxName name;
  Location location;
  SyntaxAttributes attributes;
  SyntaxNames variables;          // C : 'a 'b. ...
  SyntaxTypes arguments;          // C of t * t
  SyntaxFieldDeclarations fields; // C of { ... }
  SyntaxType *result;             // C : ... -> result, or NULL
  SyntaxPath *rebind;             // C = M.D in an extension or an exception, or NULL
} SyntaxConstructorDeclaration;
typedef VECTOR(SyntaxConstructorDeclaration) SyntaxConstructorDeclarations;

typedef struct SyntaxTypeConstraint {
  Location location;
  SyntaxType *left, *right;
} SyntaxTypeConstraint;

typedef enum SyntaxTypeKind {
  SYNTAX_KIND_ABSTRACT,
  SYNTAX_KIND_VARIANT,
  SYNTAX_KIND_RECORD,
  SYNTAX_KIND_OPEN,
} SyntaxTypeKind;

typedef struct SyntaxTypeDeclaration {
  SyntaxName name;
  Location location;
  SyntaxAttributes attributes;
  SyntaxTypeParameters parameters;
  SyntaxType *manifest; // or NULL
  bool is_private;
  SyntaxTypeKind kind;
  SyntaxConstructorDeclarations constructors; // VARIANT
  SyntaxFieldDeclarations fields;             // RECORD
  VECTOR(SyntaxTypeConstraint) constraints;
} SyntaxTypeDeclaration;
typedef VECTOR(SyntaxTypeDeclaration *) SyntaxTypeDeclarations;

// `type 'a M.t += private A | B`
typedef struct SyntaxTypeExtension {
  SyntaxPath *path;
  SyntaxTypeParameters parameters;
  bool is_private;
  SyntaxConstructorDeclarations constructors;
} SyntaxTypeExtension;

#endif
