// The tokens of the IR's text.

#ifndef PERCAML_IR_TEXT_LEXER_H
#define PERCAML_IR_TEXT_LEXER_H

#include "ir/ir.h"

typedef enum IrTokenTag {
  IR_TOKEN_NAME,
  IR_TOKEN_QUOTED, // a name between backquotes
  IR_TOKEN_FIXED,  // a keyword or a symbol
  IR_TOKEN_NUMBER, // anything that starts like one
  IR_TOKEN_STRING,
  IR_TOKEN_END,
} IrTokenTag;

typedef struct IrToken {
  IrTokenTag tag;
  int partner;      // of an opening parenthesis: the position of its closing one
  const Name *text; // without quotes and escapes
  uint32_t start, end;
} IrToken;
typedef VECTOR(IrToken) IrTokens;

// The last token is IR_TOKEN_END. Reports an error unless the parentheses balance.
IrTokens ir_tokenize(Context *context, const Source *source);

#endif
