// The leaves of the syntax tree: names, qualified names, labels, literals and attributes.

#ifndef PERCAML_FRONTEND_SYNTAX_TREE_COMMON_H
#define PERCAML_FRONTEND_SYNTAX_TREE_COMMON_H

#include "support/name.h"
#include "support/source.h"

typedef struct SyntaxType SyntaxType;
typedef struct SyntaxPattern SyntaxPattern;
typedef struct SyntaxExpr SyntaxExpr;
typedef struct SyntaxModule SyntaxModule;
typedef struct SyntaxModuleType SyntaxModuleType;
typedef struct SyntaxItem SyntaxItem;

typedef VECTOR(SyntaxType *) SyntaxTypes;
typedef VECTOR(SyntaxPattern *) SyntaxPatterns;
typedef VECTOR(SyntaxExpr *) SyntaxExprs;
typedef VECTOR(SyntaxItem *) SyntaxItems; // a structure or a signature

// Operators are named without parentheses: "+", "let*", ".%()", ".%{;..}<-". So are the constructors "()", "[]", "::",
// "true" and "false". Type variables have no quote, and variant tags no backquote.
typedef struct SyntaxName {
  const Name *name; // NULL where the name is absent or is `_`
  Location location;
} SyntaxName;
typedef VECTOR(SyntaxName) SyntaxNames;

// `x`, `M.N.x` or `F(X).t`.
typedef struct SyntaxPath {
  enum { SYNTAX_PATH_NAME, SYNTAX_PATH_DOT, SYNTAX_PATH_APPLY } tag;
  Location location;
  const Name *name;            // NAME, DOT: the last component
  struct SyntaxPath *prefix;   // DOT: the module; APPLY: the functor
  struct SyntaxPath *argument; // APPLY
} SyntaxPath;

typedef struct SyntaxLabel {
  const Name *name; // NULL for no label
  bool is_optional;
} SyntaxLabel;

typedef enum SyntaxConstantTag {
  SYNTAX_CONSTANT_INT,
  SYNTAX_CONSTANT_INT32,
  SYNTAX_CONSTANT_INT64,
  SYNTAX_CONSTANT_NATIVEINT,
  SYNTAX_CONSTANT_CHAR,
  SYNTAX_CONSTANT_FLOAT,
  SYNTAX_CONSTANT_STRING,
} SyntaxConstantTag;

// The parser has applied the sign, checked the range and decoded the escapes.
typedef struct SyntaxConstant {
  SyntaxConstantTag tag;
  union {
    int64_t integer;    // the four kinds of integer, sign-extended, and CHAR
    double real;        // FLOAT
    const Name *string; // STRING
  };
} SyntaxConstant;

// `[@name payload]`, with any number of at signs.
typedef struct SyntaxAttribute {
  const Name *name; // with its dots, and without a leading "ocaml."
  Location location;
  SyntaxItems payload; // empty when the payload is a type, a signature or a pattern
} SyntaxAttribute;
typedef VECTOR(SyntaxAttribute) SyntaxAttributes;

// The first attribute of that name, or NULL.
const SyntaxAttribute *syntax_find_attribute(SyntaxAttributes attributes, const char *name);

// The payload when it is one expression, as in `[@inline never]`; else NULL.
const SyntaxExpr *syntax_attribute_expression(const SyntaxAttribute *attribute);

// The payload when it is one string, as in `[@warning "-8"]`; else NULL.
const Name *syntax_attribute_string(const SyntaxAttribute *attribute);

// The path as it is written in source, for messages.
const char *syntax_path_text(Arena *arena, const SyntaxPath *path);

#endif
