// Text in nested boxes, broken into lines where it does not fit: the model of OCaml's Format.

#ifndef PERCAML_FRONTEND_TYPING_PRINT_BOX_H
#define PERCAML_FRONTEND_TYPING_PRINT_BOX_H

#include "support/vector.h"

typedef enum BoxKind {
  BOX_FILL,       // a break starts a line when what follows it does not fit
  BOX_STRUCTURED, // also when that moves what follows to the left of the current line's start
  BOX_ALL,        // every break starts a line, unless the whole box fits
} BoxKind;

// Start one with `Boxes boxes = {.arena = arena};`.
typedef struct Boxes {
  Arena *arena;
  VECTOR(struct BoxPiece) pieces;
} Boxes;

// The lines of a box start `indent` columns to the right of where it opens.
void box_open(Boxes *boxes, BoxKind kind, int indent);
void box_close(Boxes *boxes);
void box_text(Boxes *boxes, const char *format, ...) __attribute__((format(printf, 2, 3)));

// A space, or a new line that starts `offset` columns to the right of the box's other lines.
void box_break(Boxes *boxes, int offset);

// These lay out the text, and empty `boxes` for the next.
const char *box_render(Boxes *boxes, int first_column);
const char *box_render_flat(Boxes *boxes);

#endif
