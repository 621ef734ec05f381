// The syntax of patterns and expressions.

#ifndef PERCAML_FRONTEND_SYNTAX_TREE_EXPRESSION_H
#define PERCAML_FRONTEND_SYNTAX_TREE_EXPRESSION_H

#include "frontend/syntax/tree_type.h"

// Punning is expanded: `{ M.x : t }` is `{ M.x = (x : t) }`.
typedef struct SyntaxFieldPattern {
  SyntaxPath *field;
  SyntaxPattern *pattern;
} SyntaxFieldPattern;

typedef enum SyntaxPatternTag {
  SYNTAX_PATTERN_ANY,        // _
  SYNTAX_PATTERN_VARIABLE,   // x
  SYNTAX_PATTERN_ALIAS,      // p as x
  SYNTAX_PATTERN_CONSTANT,   // 1
  SYNTAX_PATTERN_RANGE,      // 'a' .. 'z'; the parser checks that both ends are characters, and orders them
  SYNTAX_PATTERN_TUPLE,      // p, p
  SYNTAX_PATTERN_CONSTRUCT,  // C, C p, C (type a) p; `p :: q` is the constructor "::" on a tuple
  SYNTAX_PATTERN_LIST,       // [p; p], with at least one element: `[]` is a constructor
  SYNTAX_PATTERN_VARIANT,    // `A, `A p
  SYNTAX_PATTERN_RECORD,     // { x = p; _ }
  SYNTAX_PATTERN_ARRAY,      // [| p; p |]
  SYNTAX_PATTERN_OR,         // p | p | p, two or more
  SYNTAX_PATTERN_CONSTRAINT, // (p : t)
  SYNTAX_PATTERN_TYPE,       // #t
  SYNTAX_PATTERN_LAZY,       // lazy p
  SYNTAX_PATTERN_UNPACK,     // (module M); `(module M : S)` is a CONSTRAINT around it
  SYNTAX_PATTERN_EXCEPTION,  // exception p
  SYNTAX_PATTERN_OPEN,       // M.(p)
} SyntaxPatternTag;

struct SyntaxPattern {
  SyntaxPatternTag tag;
  Location location;
  SyntaxAttributes attributes;
  union {
    SyntaxName name; // VARIABLE, UNPACK
    struct {
      SyntaxPattern *pattern;
      SyntaxName name;
    } alias;
    SyntaxConstant constant;
    struct {
      int low, high;
    } range;
    SyntaxPatterns elements; // TUPLE, LIST, ARRAY, OR
    struct {
      SyntaxPath *path;
      SyntaxNames existentials;
      SyntaxPattern *argument; // or NULL
    } construct;
    struct {
      const Name *tag;
      SyntaxPattern *argument; // or NULL
    } variant;
    struct {
      VECTOR(SyntaxFieldPattern) fields;
      bool is_open;
    } record;
    struct {
      SyntaxPattern *pattern;
      SyntaxType *type;
    } constraint;
    SyntaxPath *type_path;  // TYPE
    SyntaxPattern *operand; // LAZY, EXCEPTION
    struct {
      SyntaxPath *module;
      SyntaxPattern *pattern;
    } open;
  };
};

// `: type`, `:> coercion` or `: type :> coercion`. Both are NULL where there is no annotation.
typedef struct SyntaxAnnotation {
  SyntaxType *type, *coercion;
} SyntaxAnnotation;

// `let f x : t = e` is `let f = fun x : t -> e`, and has no annotation of its own.
typedef struct SyntaxBinding {
  Location location;
  SyntaxAttributes attributes; // `let[@a] p = e [@@b]` has both
  SyntaxPattern *pattern;
  SyntaxNames abstract_types;  // let x : type a b. t = e
  SyntaxAnnotation annotation; // let p : t = e; the type is POLY in `let x : 'a. t = e`
  SyntaxExpr *value;
} SyntaxBinding;

typedef struct SyntaxBindings {
  bool is_recursive;
  VECTOR(SyntaxBinding) bindings;
} SyntaxBindings;

typedef struct SyntaxCase {
  SyntaxPattern *pattern;
  SyntaxExpr *guard; // or NULL
  SyntaxExpr *body;  // UNREACHABLE in a refutation case
} SyntaxCase;
typedef VECTOR(SyntaxCase) SyntaxCases;

// `p`, `~l:p`, `?l:(p = default)` or `(type a)`. Punning is expanded, and `(type a b)` is two parameters.
typedef struct SyntaxParameter {
  Location location;
  SyntaxName abstract_type; // has a name in `(type a)`, and then there is no pattern
  SyntaxLabel label;
  SyntaxPattern *pattern;
  SyntaxExpr *default_value; // or NULL
} SyntaxParameter;
typedef VECTOR(SyntaxParameter) SyntaxParameters;

// `fun parameters : annotation -> body` or `fun parameters : annotation -> function cases`, with the arity that is
// written: `fun x -> fun y -> e` is two nodes. A plain `function` has no parameters. There is always a value parameter
// or a case: `fun (type a) -> e` is a NEWTYPE.
typedef struct SyntaxFunction {
  SyntaxParameters parameters;
  SyntaxAnnotation annotation;
  SyntaxExpr *body; // NULL when there are cases
  SyntaxCases cases;
  Location cases_location;
  SyntaxAttributes cases_attributes; // those of a `function` that follows parameters
} SyntaxFunction;

typedef struct SyntaxArgument {
  SyntaxLabel label;
  SyntaxExpr *value;
} SyntaxArgument;
typedef VECTOR(SyntaxArgument) SyntaxArguments;

// Punning is expanded, and an annotation moves to the value.
typedef struct SyntaxFieldValue {
  SyntaxPath *field;
  SyntaxExpr *value;
} SyntaxFieldValue;

// `let* p = e` or `and* p = e`
typedef struct SyntaxOperatorBinding {
  Location location;
  SyntaxName name;
  SyntaxPattern *pattern;
  SyntaxExpr *value;
} SyntaxOperatorBinding;

// Operators are applications of variables: `a + b`, `a && b`, `!r`, `- x` (of "~-"; a sign before a literal is part of
// the constant), `a.(i)` (of `Array.get`), `s.[i]` (of `String.get`), `a.(i) <- v` (of `Array.set`) and `a.%(i)`.
typedef enum SyntaxExprTag {
  SYNTAX_EXPR_VARIABLE,      // M.x
  SYNTAX_EXPR_CONSTANT,      // 1
  SYNTAX_EXPR_LET,           // let rec p = e and p = e in e
  SYNTAX_EXPR_FUNCTION,      // fun p p -> e, function p -> e
  SYNTAX_EXPR_APPLY,         // e e ~l:e
  SYNTAX_EXPR_MATCH,         // match e with p -> e
  SYNTAX_EXPR_TRY,           // try e with p -> e
  SYNTAX_EXPR_TUPLE,         // e, e
  SYNTAX_EXPR_CONSTRUCT,     // C, C e; `a :: b` is the constructor "::" on a tuple
  SYNTAX_EXPR_LIST,          // [e; e], with at least one element: `[]` is a constructor
  SYNTAX_EXPR_VARIANT,       // `A, `A e
  SYNTAX_EXPR_RECORD,        // { e with x = e }
  SYNTAX_EXPR_FIELD,         // e.x
  SYNTAX_EXPR_SET_FIELD,     // e.x <- e
  SYNTAX_EXPR_ARRAY,         // [| e; e |]
  SYNTAX_EXPR_IF,            // if e then e else e
  SYNTAX_EXPR_SEQUENCE,      // e; e; e, two or more
  SYNTAX_EXPR_WHILE,         // while e do e done
  SYNTAX_EXPR_FOR,           // for i = e to e do e done
  SYNTAX_EXPR_CONSTRAINT,    // (e : t), (e :> t), (e : t :> t)
  SYNTAX_EXPR_LET_MODULE,    // let module M = m in e
  SYNTAX_EXPR_LET_EXCEPTION, // let exception C in e
  SYNTAX_EXPR_OPEN,          // let open m in e, M.(e)
  SYNTAX_EXPR_ASSERT,        // assert e
  SYNTAX_EXPR_LAZY,          // lazy e
  SYNTAX_EXPR_NEWTYPE,       // fun (type a) -> e
  SYNTAX_EXPR_PACK,          // (module m); `(module m : S)` is a CONSTRAINT around it
  SYNTAX_EXPR_LET_OPERATOR,  // let* p = e and* p = e in e
  SYNTAX_EXPR_UNREACHABLE,   // the dot of `p -> .`
} SyntaxExprTag;

struct SyntaxExpr {
  SyntaxExprTag tag;
  Location location;       // includes the parentheses around the expression
  Location inner_location; // does not: it is what `assert` reports
  SyntaxAttributes attributes;
  union {
    SyntaxPath *variable;
    SyntaxConstant constant;
    struct {
      SyntaxBindings bindings;
      SyntaxExpr *body;
    } let;
    SyntaxFunction *function;
    struct {
      SyntaxExpr *function;
      SyntaxArguments arguments;
    } apply;
    struct {
      SyntaxExpr *subject;
      SyntaxCases cases;
    } match;              // MATCH, TRY
    SyntaxExprs elements; // TUPLE, LIST, ARRAY, SEQUENCE
    struct {
      SyntaxPath *path;
      SyntaxExpr *argument; // or NULL
    } construct;
    struct {
      const Name *tag;
      SyntaxExpr *argument; // or NULL
    } variant;
    struct {
      VECTOR(SyntaxFieldValue) fields;
      SyntaxExpr *base; // or NULL
    } record;
    struct {
      SyntaxExpr *record;
      SyntaxPath *path;
      SyntaxExpr *value; // SET_FIELD
    } field;             // FIELD, SET_FIELD
    struct {
      SyntaxExpr *condition, *then_branch;
      SyntaxExpr *else_branch; // or NULL
    } conditional;
    struct {
      SyntaxExpr *condition, *body;
    } while_loop;
    struct {
      SyntaxName index; // no name for `_`
      SyntaxExpr *first, *last, *body;
      bool is_downward;
    } for_loop;
    struct {
      SyntaxExpr *value;
      SyntaxAnnotation annotation;
    } constraint;
    struct {
      SyntaxName name;
      SyntaxModule *module;
      SyntaxExpr *body;
    } let_module;
    struct {
      SyntaxConstructorDeclaration *constructor;
      SyntaxExpr *body;
    } let_exception;
    struct {
      SyntaxModule *module;
      SyntaxExpr *body;
    } open;
    SyntaxExpr *operand; // ASSERT, LAZY
    struct {
      SyntaxName name;
      SyntaxExpr *body;
    } newtype;
    SyntaxModule *pack;
    struct {
      VECTOR(SyntaxOperatorBinding) bindings; // the `let*`, then each `and*`
      SyntaxExpr *body;
    } let_operator;
  };
};

#endif
