// Arenas: memory that is handed out piece by piece, zeroed, and released all at once.

#ifndef PERCAML_SUPPORT_ARENA_H
#define PERCAML_SUPPORT_ARENA_H

#include <stdarg.h>
#include <stddef.h>

// A zeroed Arena is empty and ready for use.
typedef struct Arena {
  struct ArenaChunk *chunks;
  char *next, *limit;
  size_t size; // the bytes taken from the system so far
} Arena;

// Never returns NULL: running out of memory ends the process with a message.
void *arena_allocate(Arena *arena, size_t bytes);
void *arena_copy(Arena *arena, const void *data, size_t bytes);
void arena_release(Arena *arena);

// A copy of `length` bytes with a NUL after them.
char *arena_string(Arena *arena, const char *text, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_vformat(Arena *arena, const char *format, va_list arguments) __attribute__((format(printf, 2, 0)));

#define NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, sizeof(Type) * (size_t)(count)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

#endif
