// Constructors of the blocks that the runtime itself makes.

#include "runtime/primitives/primitives.h"
#include "runtime/release.h"

#include <assert.h>

static PcValue new_sequence(PcFixedLayout layout, intptr_t length, intptr_t words) {
  PcValue block = pc_new_block(layout, 0, words);
  *pc_length_place(block) = PC_INT(length);
  return block;
}

PcValue pc_new_string(intptr_t length) {
  intptr_t words = pc_string_words(length);
  PcValue string = new_sequence(PC_LAYOUT_STRING, length, words);
  memset(pc_place(string, 8 * words), 0, 8);
  return string;
}

PcValue pc_copy_bytes(const void *bytes, intptr_t length) {
  PcValue string = pc_new_string(length);
  memcpy(pc_string_bytes(string), bytes, length);
  return string;
}

PcValue pc_copy_string(const char *text) { return pc_copy_bytes(text, (intptr_t)strlen(text)); }

const PcEmptyArray pc_empty_array = {0, PC_LAYOUT_ARRAY, 0, PC_INT(0)};

PcValue pc_new_blank_array(intptr_t length) {
  return length ? new_sequence(PC_LAYOUT_ARRAY, length, 1 + length) : (PcValue)&pc_empty_array;
}

PcValue pc_new_array(intptr_t length) {
  PcValue array = pc_new_blank_array(length);
  for (intptr_t i = 0; i < length; i++) pc_array_elements(array)[i] = PC_UNIT;
  return array;
}

PcValue pc_new_float_array(intptr_t length) {
  return length ? new_sequence(PC_LAYOUT_FLOAT_ARRAY, length, 1 + length) : (PcValue)&pc_empty_array;
}

PcValue pc_new_tuple(int count, const PcValue *fields) {
  assert(1 <= count && count <= 4);
  if (PC_OPTIONS.cell_words && count > PC_OPTIONS.cell_words)
    pc_fatal("a C stub made a tuple that is larger than a cell");
  PcValue tuple = pc_new_block(PC_LAYOUT_TUPLE1 + count - 1, 0, count);
  for (int i = 0; i < count; i++) pc_init_field(tuple, i, fields[i]);
  return tuple;
}

PC_SLOW PcValue pc_box_extreme_float(uint64_t bits) { return pc_box_word(PC_LAYOUT_FLOAT, (int64_t)bits); }

PcValue pc_new_custom(const PcCustomOperations *operations, size_t bytes) {
  intptr_t words = 2 + (intptr_t)((bytes + 7) / 8);
  PcValue block = pc_new_block(PC_LAYOUT_CUSTOM, 0, words);
  pc_init_field(block, 0, (PcValue)operations);
  pc_init_field(block, 1, words);
  memset(pc_custom_data(block), 0, bytes);
  return block;
}

void pc_patch(PcValue placeholder, PcValue value) {
  intptr_t words = pc_block_words(value);
  assert(words == pc_block_words(placeholder));
  if (pc_is_shared(placeholder)) pc_share(value);
  pc_drop_fields(placeholder);
  pc_block_of(placeholder)->layout = pc_block_of(value)->layout;
  pc_block_of(placeholder)->spare = pc_block_of(value)->spare;
  memcpy(pc_place(placeholder, PC_WORDS_OFFSET), pc_place(value, PC_WORDS_OFFSET), 8 * words);
  PcRange fields = pc_counted_words(placeholder);
  for (const PcValue *field = fields.begin; field < fields.end; field++) pc_dup(*field);
  pc_drop_block(value);
}
