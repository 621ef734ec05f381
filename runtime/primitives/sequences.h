// Primitives on strings and arrays. Indices are tagged, and already checked.

#ifndef PERCAML_RUNTIME_PRIMITIVES_SEQUENCES_H
#define PERCAML_RUNTIME_PRIMITIVES_SEQUENCES_H

#include "runtime/array.h"
#include "runtime/compare.h"
#include "runtime/runtime.h"

PC_FAST PcValue pc_length(PcValue block) { return *pc_length_place(block); }

// --- Strings

// The length and the first word of bytes settle it for strings shorter than a word, and for most that differ.
PC_FAST PcValue pc_string_eq(PcValue a, PcValue b) {
  if (pc_length(a) != pc_length(b) || memcmp(pc_string_bytes(a), pc_string_bytes(b), 8) != 0) return PC_BOOL(false);
  return PC_BOOL(pc_length(a) < PC_INT(9) || pc_same_bytes(a, b));
}

PC_FAST PcValue pc_string_compare(PcValue a, PcValue b) {
  uint64_t first, second;
  memcpy(&first, pc_string_bytes(a), 8);
  memcpy(&second, pc_string_bytes(b), 8);
  if (first != second) return __builtin_bswap64(first) < __builtin_bswap64(second) ? PC_INT(-1) : PC_INT(1);
  if (PC_UNLIKELY(pc_length(a) > PC_INT(8))) return PC_INT(pc_string_order(a, b));
  return pc_length(a) == pc_length(b) ? PC_INT(0) : pc_length(a) < pc_length(b) ? PC_INT(-1) : PC_INT(1);
}

static inline char *pc_byte_at(PcValue string, PcValue index) { return pc_string_bytes(string) + pc_int_of(index); }

static inline uint64_t pc_read_bytes(PcValue string, PcValue index, size_t count) {
  uint64_t bytes = 0;
  memcpy(&bytes, pc_byte_at(string, index), count);
  return bytes;
}

static inline void pc_write_bytes(PcValue string, PcValue index, size_t count, int64_t bytes) {
  memcpy(pc_byte_at(string, index), &bytes, count);
}

PC_FAST PcValue pc_get8(PcValue string, PcValue index) { return PC_INT((uint8_t)*pc_byte_at(string, index)); }
PC_FAST PcValue pc_get16(PcValue string, PcValue index) { return PC_INT(pc_read_bytes(string, index, 2)); }
PC_FAST int64_t pc_get32(PcValue string, PcValue index) { return (int32_t)pc_read_bytes(string, index, 4); }
PC_FAST int64_t pc_get64(PcValue string, PcValue index) { return (int64_t)pc_read_bytes(string, index, 8); }
PC_FAST void pc_set8(PcValue string, PcValue index, PcValue n) { *pc_byte_at(string, index) = (char)pc_int_of(n); }
PC_FAST void pc_set16(PcValue string, PcValue index, PcValue n) { pc_write_bytes(string, index, 2, pc_int_of(n)); }
PC_FAST void pc_set32(PcValue string, PcValue index, int64_t raw) { pc_write_bytes(string, index, 4, raw); }
PC_FAST void pc_set64(PcValue string, PcValue index, int64_t raw) { pc_write_bytes(string, index, 8, raw); }

// --- Arrays

// Scaling the tagged index by 4 needs no shift, and folds into the address.
static inline intptr_t pc_element_offset(PcValue index) { return PC_ELEMENTS_OFFSET - 4 + 4 * index; }
static inline PcValue *pc_element(PcValue array, PcValue index) { return pc_place(array, pc_element_offset(index)); }

PC_FAST PcValue pc_array_get_word(PcValue array, PcValue index) { return pc_load(array, pc_element_offset(index)); }
PC_FAST PcValue pc_array_peek_word(PcValue array, PcValue index) { return *pc_element(array, index); }
PC_FAST PcValue pc_array_get_int(PcValue array, PcValue index) { return *pc_element(array, index); }
PC_FAST double pc_array_get_float(PcValue array, PcValue index) { return *(double *)pc_element(array, index); }

PC_FAST PcValue pc_array_get(PcValue array, PcValue index) {
  if (PC_UNLIKELY(pc_is_float_array(array))) return pc_box_float(pc_array_get_float(array, index));
  return pc_array_get_word(array, index);
}

PC_FAST void pc_array_set_word(PcValue array, PcValue index, PcValue element) {
  pc_store(array, pc_element_offset(index), element);
}
PC_FAST void pc_array_set_int(PcValue array, PcValue index, PcValue element) { *pc_element(array, index) = element; }
PC_FAST void pc_array_set_float(PcValue array, PcValue index, double element) {
  *(double *)pc_element(array, index) = element;
}

PC_FAST void pc_array_set(PcValue array, PcValue index, PcValue element) {
  PcValue dropped = element;
  if (PC_UNLIKELY(pc_is_float_array(array)))
    pc_array_set_float(array, index, pc_unbox_float(element));
  else
    dropped = pc_exchange(array, pc_element_offset(index), element);
  pc_drop(dropped);
}

// Numbers stay where they are, since reads of those are not told apart from reads of strings. No other thread runs.
PC_FAST PcValue pc_array_take(PcValue array, PcValue index) {
  if (PC_UNLIKELY(pc_is_float_array(array))) return pc_box_float(pc_array_get_float(array, index));
  PcValue element = *pc_element(array, index);
  if (pc_is_block(element)) *pc_element(array, index) = PC_UNIT;
  return element;
}

PC_FAST PcValue pc_array_exchange(PcValue array, PcValue index, PcValue element) {
  if (PC_LIKELY(!pc_is_float_array(array))) return pc_exchange(array, pc_element_offset(index), element);
  double old = pc_array_get_float(array, index);
  pc_array_set_float(array, index, pc_unbox_float(element));
  pc_drop(element);
  return pc_box_float(old);
}

PC_FAST PcValue pc_array_fresh(PcValue length, PcValue element) {
  PcValue array = pc_array_make(length, element);
  pc_drop(element);
  return array;
}

PC_FAST PcValue pc_array_update(PcValue array, PcValue index, PcValue element) {
  if (pc_block_is_unique(array)) {
    pc_count_reuse(array);
  } else {
    PcValue original = array;
    array = pc_array_sub(original, PC_INT(0), pc_length(original));
    pc_decref(original);
  }
  pc_array_set(array, index, element);
  return array;
}

#endif
