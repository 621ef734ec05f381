// The differences between two texts, line by line.

#ifndef PERCAML_DRIVER_DIFF_H
#define PERCAML_DRIVER_DIFF_H

#include "support/context.h"
#include "support/text.h"
#include "support/vector.h"

typedef struct DiffLine {
  char mark; // ' ', '-' or '+'
  const char *text;
  int length;
} DiffLine;
typedef VECTOR(DiffLine) DiffLines;

// Every line of both texts, in order. Lines that differ only in their indentation count as the same.
DiffLines diff_lines(Context *context, const char *before, const char *after);

// Prints the changed lines with a few around them, under the unindented line that they belong to.
void diff_print(Text *output, DiffLines lines, bool colour);

#endif
