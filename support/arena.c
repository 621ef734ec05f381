#include "support/arena.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SMALLEST_CHUNK = 16 << 10, LARGEST_CHUNK = 4 << 20 };

typedef struct ArenaChunk {
  struct ArenaChunk *previous;
  char bytes[];
} ArenaChunk;

// Chunks grow with the arena, so that a short-lived arena stays cheap.
static void add_chunk(Arena *arena, size_t needed) {
  size_t size = arena->size < SMALLEST_CHUNK ? SMALLEST_CHUNK : arena->size;
  if (size > LARGEST_CHUNK) size = LARGEST_CHUNK;
  if (size < needed) size = needed;
  ArenaChunk *chunk = calloc(1, sizeof(ArenaChunk) + size);
  if (!chunk) {
    fputs("percaml: out of memory\n", stderr);
    exit(2);
  }
  chunk->previous = arena->chunks;
  *arena = (Arena){chunk, chunk->bytes, chunk->bytes + size, arena->size + size};
}

void *arena_allocate(Arena *arena, size_t bytes) {
  bytes = (bytes + 7) & ~(size_t)7;
  if (!arena->next || (size_t)(arena->limit - arena->next) < bytes) add_chunk(arena, bytes);
  void *memory = arena->next;
  arena->next += bytes;
  return memory;
}

void *arena_copy(Arena *arena, const void *data, size_t bytes) {
  void *copy = arena_allocate(arena, bytes);
  if (bytes) memcpy(copy, data, bytes);
  return copy;
}

void arena_release(Arena *arena) {
  for (ArenaChunk *chunk = arena->chunks, *previous; chunk; chunk = previous) {
    previous = chunk->previous;
    free(chunk);
  }
  *arena = (Arena){0};
}

char *arena_string(Arena *arena, const char *text, size_t length) {
  char *copy = arena_allocate(arena, length + 1);
  if (length) memcpy(copy, text, length);
  return copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
  va_list measured;
  va_copy(measured, arguments);
  size_t size = (size_t)vsnprintf(NULL, 0, format, measured) + 1;
  va_end(measured);
  char *text = arena_allocate(arena, size);
  vsnprintf(text, size, format, arguments);
  return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = arena_vformat(arena, format, arguments);
  va_end(arguments);
  return text;
}
