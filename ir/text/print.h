// The IR as text, in the notation of docs/ir.md.

#ifndef PERCAML_IR_TEXT_PRINT_H
#define PERCAML_IR_TEXT_PRINT_H

#include "ir/ir.h"
#include "support/text.h"

// With no filter, the text is a whole program that `ir_parse` reads back. The filtered views are for people.
typedef struct PrintOptions {
  bool user_only;   // leave out the library's functions
  const char *only; // unless NULL, print just the functions of this name
  bool colour;      // mark count operations with terminal colours
} PrintOptions;

// Gives the number of functions printed.
int ir_print(Text *output, const Program *program, PrintOptions options);

// The lines of a function that lead up to `term`, for an error message.
typedef struct Excerpt {
  const char *lines, *function;
  const char *variable; // what those lines call the variable asked about
} Excerpt;
Excerpt ir_excerpt(const Program *program, const Function *function, const Term *term, const Var *var);

#endif
