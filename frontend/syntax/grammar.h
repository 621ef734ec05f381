// What the files of the parser share: the stream of tokens, and the rules that cross from one file to another.
//
// The parser descends recursively, with a function per rule, and never backtracks. A rule's comment gives its grammar,
// where [x] is optional and {x} repeats.

#ifndef PERCAML_FRONTEND_SYNTAX_GRAMMAR_H
#define PERCAML_FRONTEND_SYNTAX_GRAMMAR_H

#include "frontend/syntax/lexer.h"
#include "frontend/syntax/tree.h"

// Every later stage recurses over the tree, so its height is limited here. A chain such as `let .. in let .. in` or
// `a + b + c` is what generated code is long in, and its links count for less than brackets do.
enum { NESTING_LIMIT = 200000, NESTING_LINK = 1, NESTING_BRACKET = 20 };

typedef struct Nesting {
  int depth;   // of the rule being parsed
  int deepest; // reached by what it has parsed so far
} Nesting;

typedef struct Parser {
  Context *context;
  Arena *arena;
  Lexer lexer;
  Token token;         // the next one
  VECTOR(Token) ahead; // those after it that were looked at, from `ahead_first` on
  int ahead_first;
  uint32_t previous_end;
  Nesting nesting;
  bool is_in_payload;
  const SyntaxPattern *last_simple_pattern;
} Parser;

// parser.c: tokens, errors and attributes

TokenKind parser_peek(Parser *parser, int distance);
Token parser_advance(Parser *parser);
bool parser_accept(Parser *parser, TokenKind kind);
void parser_expect(Parser *parser, TokenKind kind);

// Expects the partner of the bracket or keyword `opening`.
void parser_close(Parser *parser, Token opening, TokenKind kind);

// A syntax error at the next token, unless that starts a feature that percaml lacks: then the error names the feature.
_Noreturn void parser_fail(Parser *parser, const char *expected);
_Noreturn void parser_refuse_objects(Parser *parser);

static inline bool parser_at(const Parser *parser, TokenKind kind) { return parser->token.kind == kind; }
static inline uint32_t parser_offset(const Parser *parser) { return parser->token.location.start; }

// From `start` to the end of the last token taken.
static inline Location parser_since(const Parser *parser, uint32_t start) {
  return (Location){parser->lexer.source, start, parser->previous_end};
}

// A recursive rule is parsed between `enter` and `leave`. It calls `deepen` when it wraps a node around what it has.
Nesting parser_enter(Parser *parser, int cost);
void parser_deepen(Parser *parser, int cost);
void parser_leave(Parser *parser, Nesting outer);

// These add to `attributes`. The first takes `[@a]`, the second `[@@a]`, and the last the `[@a]` after a keyword.
void parse_attributes(Parser *parser, SyntaxAttributes *attributes);
void parse_item_attributes(Parser *parser, SyntaxAttributes *attributes);
SyntaxAttributes parse_keyword(Parser *parser);
SyntaxAttribute parse_attribute(Parser *parser);
void parser_add_attributes(Parser *parser, SyntaxAttributes *attributes, SyntaxAttributes more);

// parse_name.c

SyntaxName parse_lowercase(Parser *parser);
SyntaxName parse_identifier(Parser *parser);
SyntaxName parse_module_name(Parser *parser);
SyntaxName parse_tag(Parser *parser);
bool parser_at_operator_name(Parser *parser);
SyntaxName parse_value_name(Parser *parser);
bool parser_at_constructor_name(Parser *parser);
SyntaxName parse_constructor_name(Parser *parser);

// The name of an indexing operator, as `.%(;..)<-`.
const Name *parser_index_name(Parser *parser, const Name *dot_operator, TokenKind opening, bool has_many,
                              bool is_store);
TokenKind parser_closing_bracket(TokenKind opening);

// `prefix` may be NULL.
SyntaxPath *parser_path(Parser *parser, SyntaxPath *prefix, SyntaxName name);
SyntaxPath *parse_module_path(Parser *parser);
SyntaxPath *parse_extended_module_path(Parser *parser);
SyntaxPath *parse_field_path(Parser *parser);
SyntaxPath *parse_type_path(Parser *parser);
SyntaxPath *parse_module_type_path(Parser *parser);
SyntaxPath *parse_constructor_path(Parser *parser);
SyntaxConstant parse_constant(Parser *parser);

// parse_type.c

SyntaxType *parse_type(Parser *parser);
SyntaxType *parse_alias_type(Parser *parser); // a type without attributes after it
SyntaxType *parse_atomic_type(Parser *parser);
SyntaxType *parse_type_variable(Parser *parser);
SyntaxNames parse_quantifier(Parser *parser);
SyntaxType *parse_poly_type(Parser *parser, SyntaxType *parse_body(Parser *));
SyntaxType *parse_package_type(Parser *parser);
SyntaxAnnotation parse_annotation(Parser *parser);

// parse_declaration.c

void parse_type_item(Parser *parser, SyntaxItem *item, bool is_in_signature);
SyntaxConstructorDeclaration *parse_exception(Parser *parser, bool may_rebind);
void parse_with_type(Parser *parser, SyntaxWithConstraint *constraint);

// parse_pattern.c

SyntaxPattern *parse_pattern(Parser *parser);
SyntaxPattern *parse_simple_pattern(Parser *parser);
bool parser_at_simple_pattern(const Parser *parser);
SyntaxPattern *parser_variable_pattern(Parser *parser, SyntaxName name);
SyntaxPattern *parse_pattern_annotation(Parser *parser, SyntaxPattern *pattern);
SyntaxNames parse_abstract_types(Parser *parser);

// parse_expression.c

SyntaxExpr *parser_new_expr(Parser *parser, SyntaxExprTag tag, Location location);
SyntaxExpr *parse_sequence(Parser *parser);
SyntaxExpr *parse_expression(Parser *parser);
bool parser_at_expression(const Parser *parser);
SyntaxCases parse_cases(Parser *parser);

// parse_simple_expression.c

SyntaxExpr *parse_simple_expression(Parser *parser);
SyntaxExpr *parse_application(Parser *parser);
bool parser_at_simple_expression(const Parser *parser);
SyntaxExpr *parser_variable(Parser *parser, SyntaxPath *path);
SyntaxExpr *parser_annotate(Parser *parser, SyntaxExpr *value, SyntaxAnnotation annotation, uint32_t start);
SyntaxExpr *parser_call(Parser *parser, SyntaxPath *function, uint32_t start, SyntaxExpr *const *arguments, int count);

// parse_binding.c

SyntaxBindings parse_let_bindings(Parser *parser);
SyntaxExpr *parse_let_body(Parser *parser, SyntaxBindings bindings, uint32_t start);
SyntaxExpr *parse_let_operator(Parser *parser);
SyntaxExpr *parse_fun(Parser *parser);
SyntaxExpr *parse_function(Parser *parser);

// parse_module.c

SyntaxModule *parser_module_of_path(Parser *parser, SyntaxPath *path);
SyntaxModule *parse_module(Parser *parser);
SyntaxModule *parse_module_definition(Parser *parser);
SyntaxModuleType *parse_module_type(Parser *parser);
SyntaxModuleType *parse_module_declaration(Parser *parser);

// parse_item.c

SyntaxItems parse_structure(Parser *parser);
SyntaxItems parse_signature(Parser *parser);

#endif
