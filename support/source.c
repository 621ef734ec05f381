#include "support/source.h"

Source *source_create(Arena *arena, const char *path, const char *text, size_t length) {
  Source *source = NEW(arena, Source);
  *source = (Source){.path = path, .text = arena_string(arena, text, length), .length = (uint32_t)length};
  VECTOR_PUSH(arena, &source->line_starts, 0);
  for (uint32_t i = 0; i < source->length; i++)
    if (text[i] == '\n') VECTOR_PUSH(arena, &source->line_starts, i + 1);
  return source;
}

int source_line_index(const Source *source, uint32_t offset) {
  int low = 0, high = source->line_starts.count;
  while (high - low > 1) {
    int middle = low + (high - low) / 2;
    if (source->line_starts.items[middle] <= offset)
      low = middle;
    else
      high = middle;
  }
  return low;
}

static const LineDirective *last_directive_before(const Source *source, int line_index) {
  int low = 0, high = source->directives.count;
  while (low < high) {
    int middle = low + (high - low) / 2;
    if (source->directives.items[middle].line_index <= line_index)
      low = middle + 1;
    else
      high = middle;
  }
  return low ? &source->directives.items[low - 1] : NULL;
}

Position source_position(const Source *source, uint32_t offset) {
  int index = source_line_index(source, offset);
  int column = (int)(offset - source->line_starts.items[index]);
  const LineDirective *directive = last_directive_before(source, index);
  if (!directive) return (Position){source->path, index + 1, column};
  return (Position){directive->path, directive->line + (index - directive->line_index), column};
}

Location location_span(Location first, Location last) { return (Location){first.source, first.start, last.end}; }
