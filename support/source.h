// Source texts, and places in them.

#ifndef PERCAML_SUPPORT_SOURCE_H
#define PERCAML_SUPPORT_SOURCE_H

#include <stdbool.h>
#include <stdint.h>

#include "support/vector.h"

// `# 12 "a.mll"` gives a number and a path to the line that follows it.
typedef struct LineDirective {
  int line_index; // of that line in `line_starts`
  int line;
  const char *path;
} LineDirective;

typedef struct Source {
  const char *path; // as the user wrote it
  const char *text; // NUL-terminated
  uint32_t length;
  bool is_library; // part of the standard library, not of the user's program
  VECTOR(uint32_t) line_starts;
  VECTOR(LineDirective) directives; // in order; the lexer adds them
} Source;

// The bytes from `start` up to `end`. A zeroed Location is nowhere.
typedef struct Location {
  const Source *source;
  uint32_t start, end;
} Location;

// As OCaml reports it: lines count from 1, and columns are bytes counted from 0.
typedef struct Position {
  const char *path;
  int line, column;
} Position;

// Copies `text`.
Source *source_create(Arena *arena, const char *path, const char *text, size_t length);

// The index in `line_starts` of the line that holds the offset, whatever the line directives say.
int source_line_index(const Source *source, uint32_t offset);
Position source_position(const Source *source, uint32_t offset);
Location location_span(Location first, Location last);

#endif
