// How values lie in memory. The compiler, the runtime and the interpreter all read this one description.
//
// A value is a 64-bit word, told apart by its low bits:
//
//   ...1   an integer, in the upper 63 bits
//   ..10   a float of ordinary magnitude, rotated so that two bits of its exponent are the tag
//   ..00   a pointer to a block; the null pointer is no value, and signals a raise where a value is returned
//
// A block is an 8-byte header and at least one word. Its count is encoded by sign:
//
//   count > 0    thread-local: plain increments and decrements; 1 means unique
//   count = 0    a constant: immortal, and never written
//   count < 0    thread-shared: atomic, and never reused in place; a count that overflows lands in the sticky range
//                at the bottom and is never freed

#ifndef PERCAML_RUNTIME_VALUE_H
#define PERCAML_RUNTIME_VALUE_H

#include <stdbool.h>
#include <stdint.h>

typedef intptr_t PcValue;

// The ranges of negative counts, from the top down.
enum {
  PC_COUNT_LARGEST = -(1 << 28),     // down to here, -n is n references; one more and the count sticks
  PC_COUNT_WATCHED = -(1 << 29),     // added to the count of a block that has a finaliser
  PC_COUNT_STICKY = -(1 << 30),      // a count below this is left alone
  PC_COUNT_STUCK = -(3 << 29),       // where it is put, far from where threads that race may push it
  PC_COUNT_ON_TRIAL = INT32_MIN + 2, // from here up, only while the collector runs
  PC_COUNT_PARKED = INT32_MIN + 1,   // a token, which the collector must not take for a block
  PC_COUNT_OVERFLOWED = INT32_MIN,   // a local count that wrapped around: stuck, but its children are still local
};

typedef struct PcBlock {
  int32_t count;
  uint16_t layout; // an index into the program's table of layouts
  uint16_t spare;  // two packed one-byte fields, or a closure's arity
  PcValue words[];
} PcBlock;

// Strings and arrays keep their length, as a tagged integer, in the first word. A string's bytes end with a NUL.
// A closure's first word is its code, which takes the closure itself and then the arguments, and owns them all.
enum { PC_SPARE_OFFSET = 6, PC_WORDS_OFFSET = 8, PC_PACKED_FIELDS = 2 };

#define PC_INT(n) ((PcValue)(((uintptr_t)(intptr_t)(n) << 1) | 1))
#define PC_UNIT PC_INT(0)
#define PC_RAISED ((PcValue)0)

static inline intptr_t pc_int_of(PcValue value) { return value >> 1; }
static inline bool pc_is_int(PcValue value) { return value & 1; }
static inline bool pc_is_block(PcValue value) { return (value & 3) == 0; }
static inline PcBlock *pc_block_of(PcValue value) { return (PcBlock *)value; }

// Zero, infinities, NaN and magnitudes from 2^-127 to 2^129 need no block: their exponents start with 0000, 0111,
// 1000 or 1111, and adding this bias gives all four the same two middle bits. Other floats live in a block.
#define PC_FLOAT_BIAS ((uint64_t)5 << 59)

static inline bool pc_is_small_float(PcValue value) { return (value & 3) == 2; }
static inline PcValue pc_float_encode(uint64_t bits) {
  uint64_t biased = bits + PC_FLOAT_BIAS;
  return (PcValue)(biased << 4 | biased >> 60); // usable only if pc_is_small_float holds of it
}
static inline uint64_t pc_float_decode(PcValue value) {
  return ((uint64_t)value >> 4 | (uint64_t)value << 60) - PC_FLOAT_BIAS;
}

// What release, comparison and hashing make of a block.
typedef enum PcForm {
  PC_FORM_CONSTRUCTOR,  // a tuple, a record or a variant's block
  PC_FORM_FLOAT_RECORD, // a record of floats alone, which OCaml hashes like a float array
  PC_FORM_CLOSURE,
  PC_FORM_EXTENSION, // the identity of an exception or another extension constructor: its name, then a unique integer
  PC_FORM_STRING,
  PC_FORM_ARRAY,
  PC_FORM_FLOAT_ARRAY,
  PC_FORM_FLOAT,
  PC_FORM_INT32, // sign-extended to a word
  PC_FORM_INT64,
  PC_FORM_NATIVEINT,
  PC_FORM_CUSTOM, // the first word points to operations in C
} PcForm;

// How a field is kept. Only the first two are counted; they come first in the block.
typedef enum PcStorage {
  PC_STORAGE_VALUE,
  PC_STORAGE_POINTER,
  PC_STORAGE_INT,
  PC_STORAGE_FLOAT, // unboxed
  PC_STORAGE_RAW,   // 64 untagged bits; only closures have these
  PC_STORAGE_BYTE,  // an integer below 256, untagged, in the header
  PC_STORAGE_PIECE, // only in a PcField: the field is in the block's next piece, and `offset` is its position there
} PcStorage;

typedef struct PcField {
  uint32_t storage; // a PcStorage
  uint32_t offset;  // in bytes from the start of the header
} PcField;

// The flags of a layout.
enum {
  PC_LAYOUT_HAS_MUTABLE = 1 << 0,  // some field, or some counted element, may be written after the block is built
  PC_LAYOUT_ON_CYCLE = 1 << 1,     // a block may lie on a cycle
  PC_LAYOUT_CLOSES_CYCLE = 1 << 2, // and writing to it may be what closes the cycle
};

typedef struct PcLayout {
  uint8_t form;       // a PcForm
  uint8_t tag;        // OCaml's tag, for comparison and hashing
  uint8_t scan_begin; // the counted words are those from `scan_begin` up to `scan_end`
  uint8_t flags;
  uint16_t scan_end;
  uint16_t words;       // after the header; 0 when the size varies
  uint32_t field_count; // the fields in their declared order, at `first_field` in the program's table of fields
  uint32_t first_field;
} PcLayout;

// The layouts that the runtime itself allocates. Every program's table starts with them. A type with a single block
// constructor never has its layout number tested, so a tuple made in C serves as a list cell or a `Some` too.
typedef enum PcFixedLayout {
  PC_LAYOUT_FREED, // no live block has it
  PC_LAYOUT_STRING,
  PC_LAYOUT_ARRAY,
  PC_LAYOUT_FLOAT_ARRAY,
  PC_LAYOUT_FLOAT,
  PC_LAYOUT_INT32,
  PC_LAYOUT_INT64,
  PC_LAYOUT_NATIVEINT,
  PC_LAYOUT_CUSTOM,
  PC_LAYOUT_EXTENSION,
  PC_LAYOUT_PARTIAL, // a closure over a function and its first argument
  PC_LAYOUT_TUPLE1,
  PC_LAYOUT_TUPLE2,
  PC_LAYOUT_TUPLE3,
  PC_LAYOUT_TUPLE4,
  PC_FIXED_LAYOUT_COUNT,
} PcFixedLayout;

#endif
