// The rules for sequences, infix operators, and the expressions that start with a keyword.
//
// Operators are parsed by precedence climbing. An expression that starts with a keyword is an operand like any other,
// and takes all that it can to its right: `1 + let x = 2 in x * 3` needs no rule of its own.

#include "frontend/syntax/grammar.h"
#include "frontend/syntax/literal.h"
#include "support/diagnostic.h"

typedef enum Level {
  LEVEL_NONE,
  LEVEL_ASSIGN,
  LEVEL_TUPLE,
  LEVEL_OR,
  LEVEL_AND,
  LEVEL_COMPARE,
  LEVEL_APPEND,
  LEVEL_ATTRIBUTE,
  LEVEL_CONS,
  LEVEL_ADD,
  LEVEL_MULTIPLY,
  LEVEL_POWER,
  LEVEL_OPERAND,
} Level;

static SyntaxExpr *parse_expression_at(Parser *parser, Level lowest);

SyntaxExpr *parser_new_expr(Parser *parser, SyntaxExprTag tag, Location location) {
  SyntaxExpr *expr = NEW(parser->arena, SyntaxExpr);
  expr->tag = tag;
  expr->location = expr->inner_location = location;
  return expr;
}

// Takes a keyword and its attributes. `finish` extends the node over what is parsed after that.
static SyntaxExpr *start_keyword(Parser *parser, SyntaxExprTag tag) {
  SyntaxExpr *expr = parser_new_expr(parser, tag, parser->token.location);
  expr->attributes = parse_keyword(parser);
  return expr;
}

static SyntaxExpr *finish(Parser *parser, SyntaxExpr *expr) {
  expr->location.end = expr->inner_location.end = parser->previous_end;
  return expr;
}

// case: pattern [when sequence] -> sequence | pattern -> .
static SyntaxCase parse_case(Parser *parser) {
  SyntaxCase result = {.pattern = parse_pattern(parser)};
  if (parser_accept(parser, TOKEN_WHEN)) result.guard = parse_sequence(parser);
  parser_expect(parser, TOKEN_ARROW);
  if (!result.guard && parser_at(parser, TOKEN_DOT))
    result.body = parser_new_expr(parser, SYNTAX_EXPR_UNREACHABLE, parser_advance(parser).location);
  else
    result.body = parse_sequence(parser);
  return result;
}

// cases: ["|"] case {"|" case}
SyntaxCases parse_cases(Parser *parser) {
  SyntaxCases cases = {0};
  parser_accept(parser, TOKEN_BAR);
  do VECTOR_PUSH(parser->arena, &cases, parse_case(parser));
  while (parser_accept(parser, TOKEN_BAR));
  return cases;
}

// (match | try) attributes sequence with cases
static SyntaxExpr *parse_match(Parser *parser, SyntaxExprTag tag) {
  Token keyword = parser->token;
  SyntaxExpr *expr = start_keyword(parser, tag);
  expr->match.subject = parse_sequence(parser);
  parser_close(parser, keyword, TOKEN_WITH);
  expr->match.cases = parse_cases(parser);
  return finish(parser, expr);
}

// if attributes sequence then expression [else expression]
static SyntaxExpr *parse_if(Parser *parser) {
  Token keyword = parser->token;
  SyntaxExpr *expr = start_keyword(parser, SYNTAX_EXPR_IF);
  expr->conditional.condition = parse_sequence(parser);
  parser_close(parser, keyword, TOKEN_THEN);
  expr->conditional.then_branch = parse_expression(parser);
  if (parser_accept(parser, TOKEN_ELSE)) expr->conditional.else_branch = parse_expression(parser);
  return finish(parser, expr);
}

// loop-body: do sequence done
static SyntaxExpr *parse_loop_body(Parser *parser) {
  Token opening = parser->token;
  parser_expect(parser, TOKEN_DO);
  Nesting outer = parser_enter(parser, NESTING_BRACKET);
  SyntaxExpr *body = parse_sequence(parser);
  parser_leave(parser, outer);
  parser_close(parser, opening, TOKEN_DONE);
  return body;
}

// while attributes sequence loop-body
static SyntaxExpr *parse_while(Parser *parser) {
  SyntaxExpr *expr = start_keyword(parser, SYNTAX_EXPR_WHILE);
  expr->while_loop.condition = parse_sequence(parser);
  expr->while_loop.body = parse_loop_body(parser);
  return finish(parser, expr);
}

// for attributes pattern = sequence (to | downto) sequence loop-body
static SyntaxExpr *parse_for(Parser *parser) {
  SyntaxExpr *expr = start_keyword(parser, SYNTAX_EXPR_FOR);
  const SyntaxPattern *index = parse_pattern(parser);
  if (index->tag != SYNTAX_PATTERN_VARIABLE && index->tag != SYNTAX_PATTERN_ANY)
    report_error(parser->context, index->location, "Invalid for-loop index: only variables and _ are allowed.");
  expr->for_loop.index = (SyntaxName){index->name.name, index->location};
  parser_expect(parser, TOKEN_EQUAL);
  expr->for_loop.first = parse_sequence(parser);
  expr->for_loop.is_downward = parser_accept(parser, TOKEN_DOWNTO);
  if (!expr->for_loop.is_downward) parser_expect(parser, TOKEN_TO);
  expr->for_loop.last = parse_sequence(parser);
  expr->for_loop.body = parse_loop_body(parser);
  return finish(parser, expr);
}

// let (module attributes module-name module-definition | open [!] attributes module | exception) in sequence
// let-bindings in sequence
static SyntaxExpr *parse_let(Parser *parser) {
  Token keyword = parser->token;
  TokenKind what = parser_peek(parser, 1);
  if (what != TOKEN_MODULE && what != TOKEN_OPEN && what != TOKEN_EXCEPTION)
    return parse_let_body(parser, parse_let_bindings(parser), keyword.location.start);
  parser_advance(parser);
  SyntaxExpr *expr = NULL, **body = NULL;
  if (what == TOKEN_MODULE) {
    expr = start_keyword(parser, SYNTAX_EXPR_LET_MODULE);
    expr->let_module.name = parse_module_name(parser);
    expr->let_module.module = parse_module_definition(parser);
    body = &expr->let_module.body;
  } else if (what == TOKEN_OPEN) {
    if (parser_peek(parser, 1) == TOKEN_BANG) parser_advance(parser);
    expr = start_keyword(parser, SYNTAX_EXPR_OPEN);
    expr->open.module = parse_module(parser);
    body = &expr->open.body;
  } else {
    expr = parser_new_expr(parser, SYNTAX_EXPR_LET_EXCEPTION, keyword.location);
    expr->let_exception.constructor = parse_exception(parser, false);
    body = &expr->let_exception.body;
  }
  parser_close(parser, keyword, TOKEN_IN);
  *body = parse_sequence(parser);
  expr->location = expr->inner_location = keyword.location;
  return finish(parser, expr);
}

// (assert | lazy) attributes simple-expression
static SyntaxExpr *parse_keyword_application(Parser *parser, SyntaxExprTag tag) {
  SyntaxExpr *expr = start_keyword(parser, tag);
  expr->operand = parse_simple_expression(parser);
  return finish(parser, expr);
}

// (+ | +. | - | -.) operand
static SyntaxExpr *parse_signed(Parser *parser) {
  Token sign = parser_advance(parser);
  SyntaxExpr *operand = parse_expression_at(parser, LEVEL_OPERAND);
  if (operand->tag == SYNTAX_EXPR_CONSTANT && operand->attributes.count == 0) {
    SyntaxConstantTag type = operand->constant.tag;
    bool is_integer = type != SYNTAX_CONSTANT_FLOAT && type != SYNTAX_CONSTANT_CHAR && type != SYNTAX_CONSTANT_STRING;
    if (type == SYNTAX_CONSTANT_FLOAT || (is_integer && (sign.kind == TOKEN_MINUS || sign.kind == TOKEN_PLUS))) {
      if (sign.kind == TOKEN_MINUS || sign.kind == TOKEN_MINUS_DOT)
        operand->constant = literal_negate(operand->constant);
      operand->location = operand->inner_location = parser_since(parser, sign.location.start);
      return operand;
    }
  }
  SyntaxName name = {intern(parser->context, arena_format(parser->arena, "~%s", sign.text->text)), sign.location};
  return parser_call(parser, parser_path(parser, NULL, name), sign.location.start, &operand, 1);
}

static SyntaxExpr *parse_operand(Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_LET: return parse_let(parser);
  case TOKEN_LET_OPERATOR: return parse_let_operator(parser);
  case TOKEN_FUN: return parse_fun(parser);
  case TOKEN_FUNCTION: return parse_function(parser);
  case TOKEN_MATCH: return parse_match(parser, SYNTAX_EXPR_MATCH);
  case TOKEN_TRY: return parse_match(parser, SYNTAX_EXPR_TRY);
  case TOKEN_IF: return parse_if(parser);
  case TOKEN_WHILE: return parse_while(parser);
  case TOKEN_FOR: return parse_for(parser);
  case TOKEN_ASSERT: return parse_keyword_application(parser, SYNTAX_EXPR_ASSERT);
  case TOKEN_LAZY: return parse_keyword_application(parser, SYNTAX_EXPR_LAZY);
  case TOKEN_PLUS:
  case TOKEN_PLUS_DOT:
  case TOKEN_MINUS:
  case TOKEN_MINUS_DOT: return parse_signed(parser);
  default: return parse_application(parser);
  }
}

bool parser_at_expression(const Parser *parser) {
  static const TokenKind starts[] = {
      TOKEN_LET,  TOKEN_LET_OPERATOR, TOKEN_FUN,      TOKEN_FUNCTION, TOKEN_MATCH,
      TOKEN_TRY,  TOKEN_IF,           TOKEN_WHILE,    TOKEN_FOR,      TOKEN_ASSERT,
      TOKEN_LAZY, TOKEN_PLUS,         TOKEN_PLUS_DOT, TOKEN_MINUS,    TOKEN_MINUS_DOT,
  };
  for (int i = 0; i < COUNT_OF(starts); i++)
    if (parser_at(parser, starts[i])) return true;
  return parser_at_simple_expression(parser);
}

static Level infix_level(TokenKind kind) {
  switch (kind) {
  case TOKEN_COLON_EQUAL: return LEVEL_ASSIGN;
  case TOKEN_COMMA: return LEVEL_TUPLE;
  case TOKEN_OR:
  case TOKEN_BARS: return LEVEL_OR;
  case TOKEN_AMPERSAND:
  case TOKEN_AMPERSANDS: return LEVEL_AND;
  case TOKEN_EQUAL:
  case TOKEN_LESS:
  case TOKEN_GREATER:
  case TOKEN_COMPARE_OPERATOR: return LEVEL_COMPARE;
  case TOKEN_APPEND_OPERATOR: return LEVEL_APPEND;
  case TOKEN_ATTRIBUTE: return LEVEL_ATTRIBUTE;
  case TOKEN_CONS: return LEVEL_CONS;
  case TOKEN_PLUS:
  case TOKEN_PLUS_DOT:
  case TOKEN_PLUS_EQUAL:
  case TOKEN_MINUS:
  case TOKEN_MINUS_DOT:
  case TOKEN_ADD_OPERATOR: return LEVEL_ADD;
  case TOKEN_STAR:
  case TOKEN_PERCENT:
  case TOKEN_MULTIPLY_OPERATOR: return LEVEL_MULTIPLY;
  case TOKEN_POWER_OPERATOR: return LEVEL_POWER;
  default: return LEVEL_NONE;
  }
}

// A run of one separator after `first`, each followed by an expression of the given level.
static SyntaxExpr *parse_tuple(Parser *parser, SyntaxExpr *first, Level level) {
  TokenKind separator = parser->token.kind;
  SyntaxExpr *tuple = parser_new_expr(parser, SYNTAX_EXPR_TUPLE, first->location);
  VECTOR_PUSH(parser->arena, &tuple->elements, first);
  while (parser_accept(parser, separator))
    VECTOR_PUSH(parser->arena, &tuple->elements, parse_expression_at(parser, level));
  return finish(parser, tuple);
}

static SyntaxExpr *parse_infix(Parser *parser, SyntaxExpr *left, Level level) {
  if (level == LEVEL_TUPLE) return parse_tuple(parser, left, level + 1);
  if (level == LEVEL_ATTRIBUTE) {
    parse_attributes(parser, &left->attributes);
    return left;
  }
  SyntaxPath *path = parser_path(parser, NULL, (SyntaxName){parser->token.text, parser->token.location});
  if (level == LEVEL_CONS) {
    SyntaxExpr *cons = parser_new_expr(parser, SYNTAX_EXPR_CONSTRUCT, left->location);
    cons->construct.path = path;
    cons->construct.argument = parse_tuple(parser, left, level);
    return finish(parser, cons);
  }
  parser_advance(parser);
  bool groups_to_left = level == LEVEL_COMPARE || level == LEVEL_ADD || level == LEVEL_MULTIPLY;
  SyntaxExpr *operands[] = {left, parse_expression_at(parser, groups_to_left ? level + 1 : level)};
  return parser_call(parser, path, left->location.start, operands, 2);
}

static SyntaxExpr *parse_expression_at(Parser *parser, Level lowest) {
  Nesting outer = parser_enter(parser, NESTING_LINK);
  SyntaxExpr *expr = parse_operand(parser);
  while (infix_level(parser->token.kind) >= lowest) {
    parser_deepen(parser, NESTING_LINK);
    expr = parse_infix(parser, expr, infix_level(parser->token.kind));
  }
  parser_leave(parser, outer);
  return expr;
}

// expression: expression infix-operator expression | expression , expression | expression attribute | operand
SyntaxExpr *parse_expression(Parser *parser) { return parse_expression_at(parser, LEVEL_ASSIGN); }

// sequence: expression {; expression} [;]
SyntaxExpr *parse_sequence(Parser *parser) {
  SyntaxExpr *first = parse_expression(parser);
  if (!parser_accept(parser, TOKEN_SEMICOLON) || !parser_at_expression(parser)) return first;
  SyntaxExpr *sequence = parser_new_expr(parser, SYNTAX_EXPR_SEQUENCE, first->location);
  VECTOR_PUSH(parser->arena, &sequence->elements, first);
  do VECTOR_PUSH(parser->arena, &sequence->elements, parse_expression(parser));
  while (parser_accept(parser, TOKEN_SEMICOLON) && parser_at_expression(parser));
  return finish(parser, sequence);
}
