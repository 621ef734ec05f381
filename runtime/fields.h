// A block as OCaml would see it, for comparison and hashing: a tag, and fields in their declared order, however they
// are packed here.

#ifndef PERCAML_RUNTIME_FIELDS_H
#define PERCAML_RUNTIME_FIELDS_H

#include "runtime/object.h"

// A value, or the bits of an unboxed float.
typedef struct PcItem {
  PcValue word;
  bool is_float;
} PcItem;

static inline PcItem pc_item_at(PcValue block, PcField field) {
  if (field.storage == PC_STORAGE_BYTE) return (PcItem){PC_INT(((const uint8_t *)block)[field.offset]), false};
  return (PcItem){*pc_place(block, field.offset), field.storage == PC_STORAGE_FLOAT};
}

static inline const PcField *pc_fields_of(const PcLayout *layout) {
  return pc_process.program.fields + layout->first_field;
}

static inline double pc_item_float(PcItem item) {
  return item.is_float ? pc_real_of((uint64_t)item.word) : pc_unbox_float(item.word);
}

#endif
