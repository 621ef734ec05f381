// What every stage of one compilation shares: its memory, its names, and where its diagnostics go.

#ifndef PERCAML_SUPPORT_CONTEXT_H
#define PERCAML_SUPPORT_CONTEXT_H

#include <setjmp.h>
#include <stdio.h>

#include "support/name.h"

typedef struct Context {
  Arena *arena; // lives as long as the compilation
  NameTable names;
  FILE *messages;    // errors and warnings; NULL discards them
  bool colour;       // whether messages may use terminal colours
  jmp_buf *on_error; // where an error goes once it is printed; NULL exits with 2
} Context;

const Name *intern(Context *context, const char *text);
const Name *intern_bytes(Context *context, const char *text, size_t length);

#endif
