// Oppen's algorithm, in two passes over a list of pieces. The first measures each box, and each break up to the next
// break or the end of its box. The second prints, and compares those sizes with the room left on the line.

#include "frontend/typing/print_box.h"

#include <stdbool.h>
#include <string.h>

#include "support/text.h"

enum { MARGIN = 78, DEEPEST_INDENT = 68 };

typedef struct BoxPiece {
  enum { PIECE_TEXT, PIECE_BREAK, PIECE_OPEN, PIECE_CLOSE } tag;
  BoxKind kind;
  int indent;
  int size;
  const char *text;
} BoxPiece;

static void add(Boxes *boxes, BoxPiece piece) { VECTOR_PUSH(boxes->arena, &boxes->pieces, piece); }

void box_open(Boxes *boxes, BoxKind kind, int indent) {
  add(boxes, (BoxPiece){.tag = PIECE_OPEN, .kind = kind, .indent = indent});
}
void box_close(Boxes *boxes) { add(boxes, (BoxPiece){.tag = PIECE_CLOSE}); }
void box_break(Boxes *boxes, int offset) { add(boxes, (BoxPiece){.tag = PIECE_BREAK, .indent = offset, .text = " "}); }

void box_text(Boxes *boxes, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  add(boxes, (BoxPiece){.tag = PIECE_TEXT, .text = arena_vformat(boxes->arena, format, arguments)});
  va_end(arguments);
}

// While a piece is pending, its size holds the position at which it starts.
static void measure(Boxes *boxes) {
  VECTOR(BoxPiece *) pending = {0};
  int position = 0;
  for (int i = 0; i < boxes->pieces.count; i++) {
    BoxPiece *piece = &boxes->pieces.items[i];
    bool ends_break = piece->tag == PIECE_BREAK || piece->tag == PIECE_CLOSE;
    int ended = (ends_break && VECTOR_LAST(pending)->tag == PIECE_BREAK) + (piece->tag == PIECE_CLOSE);
    while (ended-- > 0) {
      BoxPiece *measured = VECTOR_POP(&pending);
      measured->size = position - measured->size;
    }
    piece->size = position;
    if (piece->tag == PIECE_BREAK || piece->tag == PIECE_OPEN) VECTOR_PUSH(boxes->arena, &pending, piece);
    if (piece->text) position += (int)strlen(piece->text);
  }
}

typedef struct OpenBox {
  BoxKind kind;
  bool fits;
  int indent; // a column
} OpenBox;

typedef struct Page {
  Text text;
  int column, line_indent;
  bool is_line_empty;
  VECTOR(OpenBox) boxes;
} Page;

static void start_line(Page *page, int indent) {
  page->column = page->line_indent = indent < DEEPEST_INDENT ? indent : DEEPEST_INDENT;
  page->is_line_empty = true;
  while (page->text.length && page->text.bytes[page->text.length - 1] == ' ') page->text.length--;
  text_format(&page->text, "\n%*s", page->column, "");
}

static bool starts_line(const Page *page, const BoxPiece *piece) {
  OpenBox box = VECTOR_LAST(page->boxes);
  bool overflows = page->column + piece->size >= MARGIN;
  if (box.fits) return false;
  switch (box.kind) {
  case BOX_FILL: return overflows;
  case BOX_STRUCTURED: return !page->is_line_empty && (overflows || page->line_indent > box.indent + piece->indent);
  case BOX_ALL: return true;
  }
  return false;
}

static void print_piece(Page *page, const BoxPiece *piece) {
  if (piece->tag == PIECE_OPEN) {
    OpenBox outer = VECTOR_LAST(page->boxes);
    if (page->column > DEEPEST_INDENT && page->column > outer.indent && !outer.fits) start_line(page, outer.indent);
    OpenBox box = {piece->kind, page->column + piece->size < MARGIN, page->column + piece->indent};
    VECTOR_PUSH(page->text.arena, &page->boxes, box);
  } else if (piece->tag == PIECE_CLOSE) {
    page->boxes.count--;
  } else if (piece->tag == PIECE_BREAK && starts_line(page, piece)) {
    start_line(page, VECTOR_LAST(page->boxes).indent + piece->indent);
  } else {
    text_add(&page->text, piece->text);
    page->column += (int)strlen(piece->text);
    page->is_line_empty = false;
  }
}

const char *box_render(Boxes *boxes, int first_column) {
  Page page = {.text.arena = boxes->arena, .column = first_column, .line_indent = first_column};
  VECTOR_PUSH(boxes->arena, &page.boxes, (OpenBox){.fits = true});
  measure(boxes);
  for (int i = 0; i < boxes->pieces.count; i++) print_piece(&page, &boxes->pieces.items[i]);
  boxes->pieces.count = 0;
  return text_string(&page.text);
}

const char *box_render_flat(Boxes *boxes) {
  Text text = {.arena = boxes->arena};
  FOR_EACH(BoxPiece, piece, boxes->pieces) {
    if (piece.text) text_add(&text, piece.text);
  }
  boxes->pieces.count = 0;
  return text_string(&text);
}
