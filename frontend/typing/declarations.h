// What a name can be declared as, and signatures, which are lists of declarations.
//
// A signature owns the identifiers of its declarations: whatever rewrites one gives it fresh identifiers.

#ifndef PERCAML_FRONTEND_TYPING_DECLARATIONS_H
#define PERCAML_FRONTEND_TYPING_DECLARATIONS_H

#include "frontend/typing/shape.h"
#include "frontend/typing/types.h"

typedef struct TypeDefinition TypeDefinition;
typedef struct ModuleType ModuleType;

// How an argument or the result of an external crosses to C.
typedef enum ExternalPassing {
  PASSING_VALUE,
  PASSING_UNBOXED_FLOAT,
  PASSING_UNBOXED_INT32,
  PASSING_UNBOXED_INT64,
  PASSING_UNBOXED_NATIVEINT,
  PASSING_UNTAGGED,
} ExternalPassing;

typedef struct ExternalDeclaration {
  const Name *name;        // the first string
  const Name *native_name; // the second, or NULL
  int arity;               // the arrows that are written in its type
  bool is_noalloc;
  ExternalPassing *passing; // one for each argument, then one for the result
  SyntaxAttributes attributes;
  Location location;
} ExternalDeclaration;

typedef struct DataField {
  const Name *name;
  Location location;
  int index;
  bool is_mutable;
  Type *type; // may be POLY
  TypeDefinition *record;
  bool is_acyclic; // has the attribute percaml.acyclic
} DataField;

typedef struct DataConstructor {
  const Name *name;
  Location location;
  DataShape *shape;
  int index; // among the cases of the shape
  int arity; // 1 with an inline record
  Type **arguments;
  Type *result;
  bool is_generalized; // its result was written, GADT style
  bool is_private;
  TypeDefinition *inline_record; // or NULL
  TypeDefinition *variant;       // NULL for an extension constructor
  Path *extension;               // NULL for the constructor of a variant
} DataConstructor;

// How a type may depend on one of its parameters.
typedef enum Variance {
  VARIANCE_POSITIVE = 1,  // it may occur covariantly
  VARIANCE_NEGATIVE = 2,  // it may occur contravariantly
  VARIANCE_INJECTIVE = 4, // equal instances have equal arguments
  VARIANCE_STRICT = 8,    // it is known to occur in an invariant position
  VARIANCE_WEAK = 16,     // it may occur left of an arrow or in a mutable place, even if positively
  VARIANCE_UNKNOWN = VARIANCE_POSITIVE | VARIANCE_NEGATIVE | VARIANCE_WEAK,
  VARIANCE_FULL = VARIANCE_UNKNOWN | VARIANCE_INJECTIVE | VARIANCE_STRICT,
} Variance;

typedef enum DefinitionKind {
  DEFINITION_ABSTRACT,
  DEFINITION_VARIANT,
  DEFINITION_RECORD,
  DEFINITION_OPEN,
} DefinitionKind;

struct TypeDefinition {
  Path *path;
  DefinitionKind kind;
  int arity;
  Type **parameters;   // variables, unless the definition has constraints
  unsigned *variances; // sets of Variance
  Type *manifest;      // or NULL
  bool is_private;
  bool is_private_row; // `private [> ...]`: the manifest is public, and its row variable is the type itself
  bool is_immediate;   // [@@immediate]
  bool is_local;       // a locally abstract or existential type
  bool is_pending;     // its recursive group is being read
  int count;           // of constructors or of fields
  DataConstructor *constructors;
  DataField *fields;
  DataShape *shape;           // VARIANT, RECORD; an inline record has its constructor's
  DataConstructor *inline_in; // the constructor, when this is an inline record
  Table members;              // a cache: the constructors or fields by name
};

struct Declaration {
  Namespace space;
  const Name *name;
  Path *path;
  Location location;
  bool is_recursive, continues_group; // how types and modules were grouped: `module rec`, `and`
  union {
    struct {
      Type *type;
      const ExternalDeclaration *external; // or NULL; a `val` may still be implemented by one
    } value;
    TypeDefinition *type;
    DataConstructor *constructor;
    ModuleType *module; // MODULE; MODULE_TYPE, where NULL is an abstract one
  };
};
typedef VECTOR(Declaration *) Declarations;

// No two declarations have the same namespace and name.
typedef struct Signature {
  Declarations declarations;
  Table index;     // a cache: the declarations by name
  Table members;   // a cache: for a constructor or field name, the declarations that hold it
  bool is_indexed; // `members` is filled
} Signature;

typedef enum ModuleTypeTag {
  MODULE_TYPE_NAMED,     // S
  MODULE_TYPE_SIGNATURE, // sig ... end
  MODULE_TYPE_FUNCTOR,   // functor (X : S) -> S
  MODULE_TYPE_ALIAS,     // the type of `module M = N`
} ModuleTypeTag;

struct ModuleType {
  ModuleTypeTag tag;
  union {
    Path *path; // NAMED, ALIAS
    Signature *signature;
    struct {
      Declaration *parameter; // a module, which may be named "_"; NULL for `()`
      ModuleType *result;
    } functor;
  };
};

#endif
