#include "support/source.h"

Source *source_create(Arena *arena, const char *path, const char *text, size_t length) {
  Source *source = NEW(arena, Source);
  *source = (Source){.path = path, .text = arena_string(arena, text, length), .length = (uint32_t)length};
  VECTOR_PUSH(arena, &source->line_starts, 0);
  for (uint32_t i = 0; i < source->length; i++)
    if (text[i] == '\n') VECTOR_PUSH(arena, &source->line_starts, i + 1);
  return source;
}

Position source_position(const Source *source, uint32_t offset) {
  int low = 0, high = source->line_starts.count;
  while (high - low > 1) {
    int middle = low + (high - low) / 2;
    if (source->line_starts.items[middle] <= offset)
      low = middle;
    else
      high = middle;
  }
  return (Position){source->path, low + 1, (int)(offset - source->line_starts.items[low])};
}

Location location_span(Location first, Location last) { return (Location){first.source, first.start, last.end}; }
