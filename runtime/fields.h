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

// References to what was read from places that another thread may overwrite. They last until the walk is over.
typedef struct PcHeld {
  PcValue *values;
  size_t count, capacity;
} PcHeld;

PcValue pc_hold(PcHeld *held, PcValue *place);
void pc_let_go(PcHeld *held);

static inline const PcField *pc_fields_of(const PcLayout *layout) {
  return pc_process.program.fields + layout->first_field;
}

// Follows a field to the piece of the block that has it. The link is the last counted word.
static inline PcField pc_locate_field(PcValue *block, PcField field) {
  while (field.storage == PC_STORAGE_PIECE) {
    *block = pc_field(*block, pc_layout_of(*block)->scan_end - 1);
    field = pc_fields_of(pc_layout_of(*block))[field.offset];
  }
  return field;
}

// Reads a field, or with no fields an element of an array. `held` is NULL in a program without domains.
PC_ALWAYS_INLINE PcItem pc_item_at(PcValue block, const PcField *fields, intptr_t index, PcHeld *held) {
  PcStorage storage = fields ? fields[index].storage : PC_STORAGE_VALUE;
  intptr_t offset = fields ? fields[index].offset : PC_ELEMENTS_OFFSET + 8 * index;
  if (storage >= PC_STORAGE_BYTE) {
    PcField field = pc_locate_field(&block, fields[index]);
    storage = field.storage;
    offset = field.offset;
    if (storage == PC_STORAGE_BYTE) return (PcItem){PC_INT(((const uint8_t *)block)[offset]), false};
  }
  if (held && storage <= PC_STORAGE_POINTER && pc_is_shared(block) && pc_has_mutable(block))
    return (PcItem){pc_hold(held, pc_place(block, offset)), false};
  return (PcItem){*pc_place(block, offset), storage == PC_STORAGE_FLOAT};
}

static inline double pc_item_float(PcItem item) {
  return item.is_float ? pc_real_of((uint64_t)item.word) : pc_unbox_float(item.word);
}

#endif
