// Growable arrays in an arena. A zeroed vector is empty.
//
//   typedef VECTOR(Var *) Vars;
//   Vars vars = {0};
//   VECTOR_PUSH(arena, &vars, var);
//   FOR_EACH(Var *, each, vars) use(each);
//
// The macros evaluate their vector more than once, and the pushed item must not itself change the vector.

#ifndef PERCAML_SUPPORT_VECTOR_H
#define PERCAML_SUPPORT_VECTOR_H

#include "support/arena.h"

// NOLINTBEGIN(bugprone-macro-parentheses): types and declared names cannot be put in parentheses
#define VECTOR(Type)                                                                                                   \
  struct {                                                                                                             \
    Type *items;                                                                                                       \
    int count, capacity;                                                                                               \
  }

// Binds `name` to each item in turn, including those pushed meanwhile. `break` and `continue` work as usual, and
// `name##_index` is the item's position.
#define FOR_EACH(Type, name, vector)                                                                                   \
  for (int name##_index = 0, name##_inside = 0; !name##_inside && name##_index < (vector).count; name##_index++)       \
    for (Type name = (name##_inside = 1, (vector).items[name##_index]); name##_inside; name##_inside = 0)
// NOLINTEND(bugprone-macro-parentheses)

#define VECTOR_PUSH(arena, vector, ...)                                                                                \
  do {                                                                                                                 \
    if ((vector)->count >= (vector)->capacity)                                                                         \
      (vector)->items =                                                                                                \
          vector_grow(arena, (vector)->items, (vector)->count, &(vector)->capacity, sizeof *(vector)->items);          \
    (vector)->items[(vector)->count] = (__VA_ARGS__);                                                                  \
    (vector)->count++;                                                                                                 \
  } while (0)

#define VECTOR_LAST(vector) ((vector).items[(vector).count - 1])
#define VECTOR_POP(vector) ((vector)->items[--(vector)->count])

void *vector_grow(Arena *arena, const void *items, int count, int *capacity, size_t item_size);

#endif
