// Running other programs: the linker, the C compiler, and OCaml's generators of lexers and parsers.

#ifndef PERCAML_DRIVER_TOOL_H
#define PERCAML_DRIVER_TOOL_H

#include "driver/session.h"

typedef struct ToolCall {
  Session *session;
  const char *role; // for messages, as in "the linker"
  Strings words;    // the program, then its arguments; no shell ever sees them
} ToolCall;

// Adds the words before the NULL.
void tool_add(ToolCall *call, ...) __attribute__((sentinel));
void tool_add_all(ToolCall *call, Strings words);

bool tool_is_installed(Arena *arena, const char *program);

// Waits for the tool, whose output goes to standard error. Reports an error if it is missing or fails.
void tool_run(ToolCall *call);

#endif
