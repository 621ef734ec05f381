// The typed tree: the syntax tree with every name resolved and every expression and pattern typed.
//
// Annotations, coercions, `open` of a path, type definitions and binding operators leave no trace. A name is a Path:
// an identifier that an enclosing node binds, a compilation unit, a predefined exception, or a component of one of
// those. Module aliases are already followed, so `module L = List` is never the prefix of a path.

#ifndef PERCAML_FRONTEND_TYPING_TYPED_TREE_H
#define PERCAML_FRONTEND_TYPING_TYPED_TREE_H

#include "frontend/typing/declarations.h"

typedef struct TypedPattern TypedPattern;
typedef struct TypedExpr TypedExpr;
typedef struct TypedModule TypedModule;
typedef VECTOR(TypedPattern *) TypedPatterns;
typedef VECTOR(TypedExpr *) TypedExprs;

typedef enum TypedPatternTag {
  TYPED_PATTERN_ANY,
  TYPED_PATTERN_VARIABLE,
  TYPED_PATTERN_ALIAS,
  TYPED_PATTERN_CONSTANT,
  TYPED_PATTERN_RANGE, // of characters
  TYPED_PATTERN_TUPLE,
  TYPED_PATTERN_CONSTRUCT, // lists too
  TYPED_PATTERN_VARIANT,
  TYPED_PATTERN_RECORD,
  TYPED_PATTERN_ARRAY,
  TYPED_PATTERN_OR, // every alternative binds the same Idents
  TYPED_PATTERN_LAZY,
  TYPED_PATTERN_UNPACK, // (module M)
} TypedPatternTag;

struct TypedPattern {
  TypedPatternTag tag;
  Location location;
  Type *type;
  const Equation *equations; // those that hold where the pattern is tried
  union {
    struct {
      Ident *ident;
      TypedPattern *pattern; // ALIAS
    } variable;              // VARIABLE, ALIAS
    SyntaxConstant constant;
    struct {
      int low, high;
    } range;
    TypedPatterns elements; // TUPLE, ARRAY, OR
    struct {
      const DataConstructor *constructor;
      TypedPatterns arguments; // as many as its arity; the pattern for an inline record matches the same block
    } construct;
    struct {
      const Name *tag;
      TypedPattern *argument; // or NULL
    } variant;
    struct {
      const TypeDefinition *definition;
      TypedPattern **fields; // one for each field of the definition; NULL where it is not mentioned
    } record;
    TypedPattern *operand; // LAZY
    struct {
      Ident *ident;
      ModuleType *type;
    } unpack;
  };
};

// In `p | exception q -> e` both patterns are there, and bind the same Idents.
typedef struct TypedCase {
  TypedPattern *pattern;           // or NULL
  TypedPattern *exception_pattern; // or NULL; the cases of a `try` have only this one
  TypedExpr *guard;                // or NULL
  TypedExpr *body;                 // UNREACHABLE in a refutation case
} TypedCase;

typedef struct TypedCases {
  VECTOR(TypedCase) cases;
  Location location;  // what Match_failure reports
  bool is_exhaustive; // the value patterns are known to leave nothing out
} TypedCases;

typedef struct TypedBinding {
  Location location;
  SyntaxAttributes attributes;
  TypedPattern *pattern; // a VARIABLE in a recursive binding
  TypedExpr *value;
  bool is_exhaustive;
} TypedBinding;

typedef struct TypedBindings {
  bool is_recursive;
  VECTOR(TypedBinding) bindings;
} TypedBindings;

typedef struct TypedParameter {
  Location location;
  SyntaxLabel label;
  Type *type;               // of the argument: an option when the label is optional
  TypedPattern *pattern;    // with a default, it matches the content of the option
  TypedExpr *default_value; // or NULL
  bool is_exhaustive;
} TypedParameter;

// Its arity is the number of parameters, and one more when it has cases.
typedef struct TypedFunction {
  VECTOR(TypedParameter) parameters;
  TypedExpr *body; // NULL when there are cases
  TypedCases cases;
  Type *cases_type; // of the argument that the cases match
} TypedFunction;

// Arguments are in the order of the function's parameters, which is the order whose reverse OCaml evaluates them in.
// An optional one is already `Some e` or `None`.
typedef struct TypedArgument {
  SyntaxLabel label;
  TypedExpr *value; // NULL when it is omitted: the application is then a function of the omitted arguments, in order
} TypedArgument;
typedef VECTOR(TypedArgument) TypedArguments;

// `exception E`, `type t += E`, or `E = M.F`.
typedef struct TypedExtension {
  Ident *ident;
  const DataConstructor *constructor;
  Path *rebind; // or NULL
} TypedExtension;

typedef enum TypedItemTag {
  TYPED_ITEM_EXPRESSION,
  TYPED_ITEM_LET,
  TYPED_ITEM_EXTERNAL,
  TYPED_ITEM_EXTENSION,
  TYPED_ITEM_MODULE,
  TYPED_ITEM_RECURSIVE_MODULES,
  TYPED_ITEM_INCLUDE, // also `open` of a module that is not a path
} TypedItemTag;

typedef struct TypedModuleBinding {
  Location location;
  Ident *ident;
  ModuleType *type; // for a recursive module, the declared one
  TypedModule *module;
} TypedModuleBinding;

typedef struct TypedItem {
  TypedItemTag tag;
  Location location;
  union {
    TypedExpr *expression;
    TypedBindings let;
    Declaration *external;
    TypedExtension extension;
    TypedModuleBinding module;
    VECTOR(TypedModuleBinding) recursive_modules;
    struct {
      TypedModule *module;
      Declarations declarations; // the Ident of each is bound to the module's component of the same name
    } include;
  };
} TypedItem;

typedef enum TypedExprTag {
  TYPED_EXPR_VARIABLE,
  TYPED_EXPR_CONSTANT, // a format is its string
  TYPED_EXPR_LET,
  TYPED_EXPR_FUNCTION,
  TYPED_EXPR_APPLY,
  TYPED_EXPR_MATCH,
  TYPED_EXPR_TRY,
  TYPED_EXPR_TUPLE,
  TYPED_EXPR_CONSTRUCT,
  TYPED_EXPR_LIST, // [e; e], with at least one element
  TYPED_EXPR_VARIANT,
  TYPED_EXPR_RECORD,
  TYPED_EXPR_FIELD,
  TYPED_EXPR_SET_FIELD,
  TYPED_EXPR_ARRAY,
  TYPED_EXPR_IF,
  TYPED_EXPR_SEQUENCE,
  TYPED_EXPR_WHILE,
  TYPED_EXPR_FOR,
  TYPED_EXPR_LET_ITEM, // let module, let exception, and let open of a module that is not a path
  TYPED_EXPR_ASSERT,
  TYPED_EXPR_LAZY,
  TYPED_EXPR_PACK,
  TYPED_EXPR_UNREACHABLE,
} TypedExprTag;

struct TypedExpr {
  TypedExprTag tag;
  Location location; // of an ASSERT, what Assert_failure reports
  Type *type;
  const Equation *equations;
  SyntaxAttributes attributes;
  union {
    struct {
      Path *path;
      const Declaration *declaration; // its scheme, and whether it is visibly an external
    } variable;
    SyntaxConstant constant;
    struct {
      TypedBindings bindings;
      TypedExpr *body;
    } let;
    TypedFunction *function;
    struct {
      TypedExpr *function;
      TypedArguments arguments;
    } apply;
    struct {
      TypedExpr *subject;
      TypedCases cases;
    } match;             // MATCH, TRY
    TypedExprs elements; // TUPLE, LIST, ARRAY, SEQUENCE
    struct {
      const DataConstructor *constructor;
      TypedExprs arguments; // an inline record is a RECORD or a VARIABLE, and is itself the constructed block
    } construct;
    struct {
      const Name *tag;
      TypedExpr *argument; // or NULL
    } variant;
    struct {
      const TypeDefinition *definition;
      TypedExpr **fields; // one for each field of the definition; NULL where it is kept from the base
      TypedExpr *base;    // or NULL
    } record;
    struct {
      TypedExpr *record;
      const DataField *field;
      TypedExpr *value; // SET_FIELD
    } field;            // FIELD, SET_FIELD
    struct {
      TypedExpr *condition, *then_branch;
      TypedExpr *else_branch; // or NULL
    } conditional;
    struct {
      TypedExpr *condition, *body;
    } while_loop;
    struct {
      Ident *index;
      TypedExpr *first, *last, *body;
      bool is_downward;
    } for_loop;
    struct {
      TypedItem *item; // MODULE, EXTENSION or INCLUDE
      TypedExpr *body;
    } let_item;
    TypedExpr *operand; // ASSERT, LAZY
    struct {
      TypedModule *module;
      ModuleType *type; // package types that are equal, or subtypes, have the same run-time components in one order
    } pack;
  };
};

typedef struct TypedStructure {
  VECTOR(TypedItem *) items;
  Declarations exports; // those that are not shadowed, with the Idents that the items bind
} TypedStructure;

typedef enum TypedModuleTag {
  TYPED_MODULE_PATH, // as the right side of an alias, it may name a library unit that nothing has loaded
  TYPED_MODULE_STRUCTURE,
  TYPED_MODULE_FUNCTOR,
  TYPED_MODULE_APPLY,
  TYPED_MODULE_CONSTRAINT, // the signature is the node's `type`
  TYPED_MODULE_UNPACK,
} TypedModuleTag;

struct TypedModule {
  TypedModuleTag tag;
  Location location;
  ModuleType *type;
  union {
    Path *path;
    TypedStructure *structure;
    struct {
      Ident *parameter; // NULL for `()`
      TypedModule *body;
    } functor;
    struct {
      TypedModule *functor;
      TypedModule *argument; // NULL for `()`
    } apply;
    TypedModule *constrained;
    TypedExpr *unpack;
  };
};

// A source file and its interface.
struct Unit {
  Ident *ident;
  bool is_library;
  const char *implementation_path, *interface_path; // either may be NULL
  TypedStructure *structure;
  ModuleType *type; // NULL until the unit is loaded
  VECTOR(Unit *) dependencies;
  enum { UNIT_UNSEEN, UNIT_LOADING, UNIT_LOADED, UNIT_ORDERING, UNIT_ORDERED } state;
};

#endif
