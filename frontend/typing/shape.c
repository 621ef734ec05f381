#include "frontend/typing/shape.h"

#include <assert.h>

DataShape *shape_resolve(DataShape *shape) {
  while (shape->parent) {
    if (shape->parent->parent) shape->parent = shape->parent->parent;
    shape = shape->parent;
  }
  return shape;
}

static bool is_immediate(Storage storage) { return storage == STORAGE_BYTE || storage == STORAGE_INT; }

static Storage common_storage(Storage left, Storage right) {
  if (left == right) return left;
  return is_immediate(left) && is_immediate(right) ? STORAGE_INT : STORAGE_VALUE;
}

void shape_merge(DataShape *left, DataShape *right) {
  left = shape_resolve(left);
  right = shape_resolve(right);
  if (left == right) return;
  assert(left->case_count == right->case_count);
  for (int i = 0; i < left->case_count; i++) {
    ShapeCase *kept = &left->cases[i], *other = &right->cases[i];
    assert(kept->field_count == other->field_count);
    for (int j = 0; j < kept->field_count; j++)
      kept->fields[j].storage = common_storage(kept->fields[j].storage, other->fields[j].storage);
  }
  right->parent = left;
}
