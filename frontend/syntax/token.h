// The tokens of OCaml.

#ifndef PERCAML_FRONTEND_SYNTAX_TOKEN_H
#define PERCAML_FRONTEND_SYNTAX_TOKEN_H

#include "support/name.h"
#include "support/source.h"

// clang-format off
#define TOKEN_KEYWORDS(X)                                                                                              \
  X(AND, "and") X(AS, "as") X(ASSERT, "assert") X(BEGIN, "begin") X(CLASS, "class") X(CONSTRAINT, "constraint")        \
  X(DO, "do") X(DONE, "done") X(DOWNTO, "downto") X(EFFECT, "effect") X(ELSE, "else") X(END, "end")                    \
  X(EXCEPTION, "exception") X(EXTERNAL, "external") X(FALSE, "false") X(FOR, "for") X(FUN, "fun")                      \
  X(FUNCTION, "function") X(FUNCTOR, "functor") X(IF, "if") X(IN, "in") X(INCLUDE, "include") X(INHERIT, "inherit")    \
  X(INITIALIZER, "initializer") X(LAZY, "lazy") X(LET, "let") X(MATCH, "match") X(METHOD, "method")                    \
  X(MODULE, "module") X(MUTABLE, "mutable") X(NEW, "new") X(NONREC, "nonrec") X(OBJECT, "object") X(OF, "of")          \
  X(OPEN, "open") X(OR, "or") X(PRIVATE, "private") X(REC, "rec") X(SIG, "sig") X(STRUCT, "struct") X(THEN, "then")    \
  X(TO, "to") X(TRUE, "true") X(TRY, "try") X(TYPE, "type") X(VAL, "val") X(VIRTUAL, "virtual") X(WHEN, "when")        \
  X(WHILE, "while") X(WITH, "with")

#define TOKEN_SYMBOLS(X)                                                                                               \
  X(LEFT_PAREN, "(") X(RIGHT_PAREN, ")") X(LEFT_BRACKET, "[") X(RIGHT_BRACKET, "]") X(LEFT_BRACE, "{")                 \
  X(RIGHT_BRACE, "}") X(LEFT_ARRAY, "[|") X(RIGHT_ARRAY, "|]") X(LEFT_AT_MOST, "[<") X(LEFT_AT_LEAST, "[>")            \
  X(LEFT_OVERRIDE, "{<") X(ATTRIBUTE, "[@") X(ITEM_ATTRIBUTE, "[@@") X(FLOATING_ATTRIBUTE, "[@@@") X(EXTENSION, "[%")  \
  X(ITEM_EXTENSION, "[%%") X(AMPERSAND, "&") X(AMPERSANDS, "&&") X(BACKQUOTE, "`") X(BANG, "!") X(BAR, "|")            \
  X(BARS, "||") X(COLON, ":") X(CONS, "::") X(COLON_EQUAL, ":=") X(COERCE, ":>") X(COMMA, ",") X(DOT, ".")             \
  X(DOTS, "..") X(EQUAL, "=") X(GREATER, ">") X(HASH, "#") X(LESS, "<") X(LEFT_ARROW, "<-") X(MINUS, "-")              \
  X(MINUS_DOT, "-.") X(ARROW, "->") X(PERCENT, "%") X(PLUS, "+") X(PLUS_DOT, "+.") X(PLUS_EQUAL, "+=")                 \
  X(QUESTION, "?") X(QUOTE, "'") X(SEMICOLON, ";") X(SEMICOLONS, ";;") X(STAR, "*") X(TILDE, "~") X(UNDERSCORE, "_")
// clang-format on

typedef enum TokenKind {
  TOKEN_END_OF_FILE,
  TOKEN_LOWERCASE,
  TOKEN_CAPITALIZED,
  TOKEN_LABEL,          // ~name:
  TOKEN_OPTIONAL_LABEL, // ?name:
  TOKEN_NUMBER,
  TOKEN_CHARACTER,
  TOKEN_STRING,
  TOKEN_QUOTED_EXTENSION, // {%name|text|}
  // The operators that have no other use in the grammar, each kind named after one of its members.
  TOKEN_COMPARE_OPERATOR,  // = < > | & $ and more, !=
  TOKEN_APPEND_OPERATOR,   // @ ^
  TOKEN_ADD_OPERATOR,      // + - and more
  TOKEN_MULTIPLY_OPERATOR, // * / % and more, mod land lor lxor
  TOKEN_POWER_OPERATOR,    // **, lsl lsr asr
  TOKEN_HASH_OPERATOR,
  TOKEN_PREFIX_OPERATOR,
  TOKEN_DOT_OPERATOR,
  TOKEN_LET_OPERATOR,
  TOKEN_AND_OPERATOR,
#define X(kind, text) TOKEN_##kind,
  TOKEN_KEYWORDS(X) TOKEN_SYMBOLS(X)
#undef X
} TokenKind;

typedef struct Token {
  TokenKind kind;
  Location location;
  const Name *text; // a label's name, a string's or a character's bytes, and else the token as it is written
} Token;

#endif
