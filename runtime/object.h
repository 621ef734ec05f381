// Making and reading the values that C code deals in: strings, arrays, tuples, boxed numbers, custom blocks and
// closures. An external borrows its arguments and gives an owned result. The constructors here give owned values, and
// consume the values that they store.

#ifndef PERCAML_RUNTIME_OBJECT_H
#define PERCAML_RUNTIME_OBJECT_H

#include "runtime/count.h"

#include <string.h>

#define PC_BOOL(condition) PC_INT((condition) != 0)

// Gives another owned reference to a borrowed value.
static inline PcValue pc_retain(PcValue value) {
  pc_dup(value);
  return value;
}

// A borrowed word of a block. It is field `index` in a tuple, a list cell, a `Some` or an exception; a declared record
// or constructor orders and packs its fields by their types.
static inline PcValue pc_field(PcValue block, intptr_t index) { return *pc_place(block, PC_WORDS_OFFSET + 8 * index); }
static inline void pc_init_field(PcValue block, intptr_t index, PcValue value) {
  *pc_place(block, PC_WORDS_OFFSET + 8 * index) = value;
}

// --- Strings and arrays

enum { PC_ELEMENTS_OFFSET = 16 };
#define PC_MAX_ARRAY_LENGTH (((intptr_t)1 << 54) - 1)
#define PC_MAX_STRING_LENGTH (PC_MAX_ARRAY_LENGTH * 8 - 1)

static inline long long *pc_length_place(PcValue block) { return (long long *)pc_place(block, PC_WORDS_OFFSET); }
static inline intptr_t pc_length_of(PcValue block) { return pc_int_of(*pc_length_place(block)); }
static inline char *pc_string_bytes(PcValue string) { return (char *)string + PC_ELEMENTS_OFFSET; }
static inline PcValue *pc_array_elements(PcValue array) { return pc_place(array, PC_ELEMENTS_OFFSET); }
static inline double *pc_array_floats(PcValue array) { return (double *)pc_place(array, PC_ELEMENTS_OFFSET); }
static inline bool pc_is_float_array(PcValue array) { return pc_block_of(array)->layout == PC_LAYOUT_FLOAT_ARRAY; }

// A string, a constant one too, is padded with one to eight NULs to a whole word, so that it compares by words.
static inline intptr_t pc_string_words(intptr_t length) { return 2 + (intptr_t)((uintptr_t)length / 8); }

PcValue pc_new_string(intptr_t length); // the bytes are uninitialized
PcValue pc_copy_bytes(const void *bytes, intptr_t length);
PcValue pc_copy_string(const char *text);

// The one array of length 0, of any type. Its address is its value.
typedef struct PcEmptyArray {
  int32_t count;
  uint16_t layout, spare;
  long long length;
} PcEmptyArray;
extern const PcEmptyArray pc_empty_array;

PcValue pc_new_array(intptr_t length); // of units
// The caller writes every element of these, and of a blank array before it allocates again: the collector may look.
PcValue pc_new_blank_array(intptr_t length);
PcValue pc_new_float_array(intptr_t length);

// The number of words after the header of any block.
static inline intptr_t pc_block_words(PcValue block) {
  switch (pc_block_of(block)->layout) {
  case PC_LAYOUT_STRING: return pc_string_words(pc_length_of(block));
  case PC_LAYOUT_ARRAY:
  case PC_LAYOUT_FLOAT_ARRAY: return 1 + pc_length_of(block);
  case PC_LAYOUT_CUSTOM: return pc_field(block, 1);
  default: return pc_layout_of(block)->words;
  }
}

// --- Tuples, of one to four values. A single one is also a `Some`, and a pair a list cell.

PcValue pc_new_tuple(int count, const PcValue *fields);
static inline PcValue pc_new_some(PcValue value) { return pc_new_tuple(1, &value); }
static inline PcValue pc_new_pair(PcValue first, PcValue second) { return pc_new_tuple(2, (PcValue[]){first, second}); }

// --- Boxed numbers

static inline uint64_t pc_bits_of(double real) {
  uint64_t bits;
  memcpy(&bits, &real, sizeof bits);
  return bits;
}

static inline double pc_real_of(uint64_t bits) {
  double real;
  memcpy(&real, &bits, sizeof real);
  return real;
}

static inline PcValue pc_box_word(PcFixedLayout layout, int64_t word) {
  PcValue block = pc_new_block(layout, 0, 1);
  pc_init_field(block, 0, word);
  return block;
}

PC_SLOW PcValue pc_box_extreme_float(uint64_t bits);

PC_FAST PcValue pc_box_float(double real) {
  PcValue small = pc_float_encode(pc_bits_of(real));
  return PC_LIKELY(pc_is_small_float(small)) ? small : pc_box_extreme_float(pc_bits_of(real));
}

PC_FAST double pc_unbox_float(PcValue value) {
  return pc_real_of(PC_LIKELY(value & 2) ? pc_float_decode(value) : (uint64_t)pc_field(value, 0));
}

static inline bool pc_is_float(PcValue value) {
  return pc_is_block(value) ? pc_block_of(value)->layout == PC_LAYOUT_FLOAT : pc_is_small_float(value);
}

PC_FAST PcValue pc_box_int32(int64_t raw) { return pc_box_word(PC_LAYOUT_INT32, (int32_t)raw); }
PC_FAST PcValue pc_box_int64(int64_t raw) { return pc_box_word(PC_LAYOUT_INT64, raw); }
PC_FAST PcValue pc_box_nativeint(int64_t raw) { return pc_box_word(PC_LAYOUT_NATIVEINT, raw); }
PC_FAST int64_t pc_unbox_raw(PcValue value) { return pc_field(value, 0); }

// --- Custom blocks: C data that the runtime does not look into

// Any of the functions may be NULL. Comparing blocks that have no `compare` raises; hashing skips those with no `hash`.
typedef struct PcCustomOperations {
  const char *name;
  void (*finalize)(PcValue block); // runs when the last reference goes; it may not run OCaml code
  int (*compare)(PcValue first, PcValue second);
  uint32_t (*hash)(PcValue block);
} PcCustomOperations;

// The data is zeroed and aligned to 8 bytes. It follows two words: the operations, and the size of the block.
PcValue pc_new_custom(const PcCustomOperations *operations, size_t bytes);
static inline void *pc_custom_data(PcValue block) { return pc_place(block, PC_WORDS_OFFSET + 16); }
static inline const PcCustomOperations *pc_custom_operations(PcValue block) {
  return (const PcCustomOperations *)pc_field(block, 0);
}

// --- Closures

// Gives a closure of arity two or more its first argument. The words of the result are its code, then these two.
PC_FAST PcValue pc_partial(PcValue closure, PcValue argument) {
  unsigned arity = pc_block_of(closure)->spare - 1;
  PcValue partial = pc_new_block(PC_LAYOUT_PARTIAL, arity, 3);
  pc_init_field(partial, 0, (PcValue)pc_process.program.partial_code[arity]);
  pc_init_field(partial, 1, closure);
  pc_init_field(partial, 2, argument);
  return partial;
}

// Consumes both, and gives an owned result or PC_RAISED.
static inline PcValue pc_apply(PcValue closure, PcValue argument) {
  pc_thread()->callbacks++;
  PcValue result = pc_process.program.apply(pc_process.program.context, closure, argument);
  pc_thread()->callbacks--;
  return result;
}

#endif
