// Structural comparison, in OCaml's order: integers come before blocks, blocks are ordered by tag, then by size, then
// by their fields from left to right, and the first difference decides.
//
// Blocks whose later fields are still to be compared wait on an explicit stack. The last field takes the place of its
// block, so a list needs one entry at most.

#include "runtime/compare.h"

#include "runtime/fields.h"
#include "runtime/runtime.h"
#include "runtime/system.h"

#include <stdlib.h>

static PcOrder order_of(int64_t a, int64_t b) { return (a > b) - (a < b); }

static uint64_t word_of(PcValue string, intptr_t index) {
  uint64_t word;
  memcpy(&word, pc_string_bytes(string) + 8 * index, 8);
  return word;
}

// Padding with NULs keeps the order, except between a string and itself followed by NULs, where the lengths decide.
PcOrder pc_string_order(PcValue first, PcValue second) {
  intptr_t shorter = pc_length_of(first) < pc_length_of(second) ? pc_length_of(first) : pc_length_of(second);
  for (intptr_t i = 0; i <= shorter >> 3; i++) {
    uint64_t a = word_of(first, i), b = word_of(second, i);
    if (a != b) return __builtin_bswap64(a) < __builtin_bswap64(b) ? PC_LESS : PC_GREATER;
    if (i == 3) {
      int rest = memcmp(pc_string_bytes(first), pc_string_bytes(second), shorter);
      if (rest) return order_of(rest, 0);
      break;
    }
  }
  return order_of(pc_length_of(first), pc_length_of(second));
}

bool pc_same_bytes(PcValue first, PcValue second) {
  intptr_t length = pc_length_of(first);
  if (length > 32) return memcmp(pc_string_bytes(first), pc_string_bytes(second), length) == 0;
  for (intptr_t i = 0; 8 * i < length; i++)
    if (word_of(first, i) != word_of(second, i)) return false;
  return true;
}

PC_ALWAYS_INLINE PcOrder float_order(double a, double b, bool is_total) {
  if (PC_LIKELY(!__builtin_isunordered(a, b))) return (a > b) - (a < b);
  return is_total ? __builtin_isnan(b) - __builtin_isnan(a) : PC_UNORDERED;
}

// Values of different forms meet only among exceptions, empty arrays and existential types.
static int tag_of(PcValue value) {
  static const uint8_t tags[] = {
      [PC_FORM_CLOSURE] = 247,     [PC_FORM_EXTENSION] = 248,    [PC_FORM_STRING] = 252, [PC_FORM_FLOAT] = 253,
      [PC_FORM_FLOAT_ARRAY] = 254, [PC_FORM_FLOAT_RECORD] = 254, [PC_FORM_INT32] = 255,  [PC_FORM_INT64] = 255,
      [PC_FORM_NATIVEINT] = 255,   [PC_FORM_CUSTOM] = 255};
  if (!pc_is_block(value)) return tags[PC_FORM_FLOAT];
  const PcLayout *layout = pc_layout_of(value);
  return layout->form == PC_FORM_CONSTRUCTOR ? layout->tag : tags[layout->form];
}

static PcOrder refuse(const char *message) {
  pc_raise_invalid_argument(message);
  return PC_ORDER_RAISED;
}

static PcOrder float_array_order(PcValue a, PcValue b, bool is_total) {
  PcOrder order = order_of(pc_length_of(a), pc_length_of(b));
  for (intptr_t i = 0; order == PC_EQUAL && i < pc_length_of(a); i++)
    order = float_order(pc_array_floats(a)[i], pc_array_floats(b)[i], is_total);
  return order;
}

static PcOrder custom_order(PcValue a, PcValue b) {
  const PcCustomOperations *operations = pc_custom_operations(a);
  if (operations != pc_custom_operations(b))
    return order_of(strcmp(operations->name, pc_custom_operations(b)->name), 0);
  return operations->compare ? order_of(operations->compare(a, b), 0) : refuse("compare: abstract value");
}

// The remaining fields of two blocks. Arrays have no field descriptions.
typedef struct Frame {
  PcValue a, b;
  const PcField *a_fields, *b_fields;
  intptr_t index, count;
} Frame;

// Compares two values that are not integers, short of their fields. If they are equal so far and have fields, it sets
// the frame's count.
PC_ALWAYS_INLINE PcOrder surface_order(PcValue a, PcValue b, bool is_total, Frame *frame) {
  if (!pc_is_block(a | b)) {
    if (!pc_is_float(a) || !pc_is_float(b)) return order_of(tag_of(a), tag_of(b));
    return float_order(pc_unbox_float(a), pc_unbox_float(b), is_total);
  }
  const PcLayout *left = pc_layout_of(a), *right = pc_layout_of(b);
  if (PC_UNLIKELY(left->form != right->form))
    return tag_of(a) != tag_of(b) ? order_of(tag_of(a), tag_of(b)) : order_of(left->form, right->form);
  switch ((PcForm)left->form) {
  case PC_FORM_CONSTRUCTOR:
  case PC_FORM_FLOAT_RECORD:
    if (left->tag != right->tag) return order_of(left->tag, right->tag);
    if (left->field_count != right->field_count) return order_of(left->field_count, right->field_count);
    *frame = (Frame){a, b, pc_fields_of(left), pc_fields_of(right), 0, left->field_count};
    return PC_EQUAL;
  case PC_FORM_ARRAY:
    *frame = (Frame){a, b, NULL, NULL, 0, pc_length_of(a)};
    return order_of(pc_length_of(a), pc_length_of(b));
  case PC_FORM_STRING: return pc_string_order(a, b);
  case PC_FORM_FLOAT_ARRAY: return float_array_order(a, b, is_total);
  case PC_FORM_FLOAT: return float_order(pc_unbox_float(a), pc_unbox_float(b), is_total);
  case PC_FORM_INT32:
  case PC_FORM_INT64:
  case PC_FORM_NATIVEINT: return order_of(pc_unbox_raw(a), pc_unbox_raw(b));
  case PC_FORM_EXTENSION: return order_of(pc_field(a, 1), pc_field(b, 1));
  case PC_FORM_CUSTOM: return custom_order(a, b);
  case PC_FORM_CLOSURE: return refuse("compare: functional value");
  }
  __builtin_unreachable();
}

enum { INITIAL_FRAMES = 32, MOST_FRAMES = 1 << 25 }; // the limit stops a cyclic value from taking all memory

typedef struct Stack {
  Frame *frames;
  size_t capacity;
  Frame initial[INITIAL_FRAMES];
} Stack;

PC_ALWAYS_INLINE PcOrder walk(PcValue first, PcValue second, bool is_total, Stack *stack, PcHeld *held) {
  Frame current = {0};
  size_t depth = 0;
  for (PcItem a = {first, false}, b = {second, false};;) {
    if (PC_UNLIKELY(a.is_float | b.is_float)) {
      PcOrder order = float_order(pc_item_float(a), pc_item_float(b), is_total);
      if (order != PC_EQUAL) return order;
    } else if (pc_is_int(a.word | b.word)) {
      if (pc_is_int(a.word ^ b.word)) return pc_is_int(a.word) ? PC_LESS : PC_GREATER;
      if (a.word != b.word) return a.word < b.word ? PC_LESS : PC_GREATER;
    } else if (!is_total || a.word != b.word) {
      Frame inner = {0};
      PcOrder order = surface_order(a.word, b.word, is_total, &inner);
      if (order != PC_EQUAL) return order;
      if (inner.count > 0 && current.index < current.count) {
        if (depth == MOST_FRAMES) return pc_raise(PC_EXCEPTION(Out_of_memory)), PC_ORDER_RAISED;
        if (depth == stack->capacity)
          stack->frames = pc_grow(stack->frames, stack->initial, &stack->capacity, sizeof(Frame));
        stack->frames[depth++] = current;
      }
      if (inner.count > 0) current = inner;
    }
    if (current.index == current.count) {
      if (depth == 0) return PC_EQUAL;
      current = stack->frames[--depth];
    }
    a = pc_item_at(current.a, current.a_fields, current.index, held);
    b = pc_item_at(current.b, current.b_fields, current.index++, held);
  }
}

PC_ALWAYS_INLINE PcOrder order(PcValue first, PcValue second, bool is_total, PcHeld *held) {
  Stack stack;
  stack.frames = stack.initial;
  stack.capacity = INITIAL_FRAMES;
  PcOrder result = walk(first, second, is_total, &stack, held);
  if (PC_UNLIKELY(stack.frames != stack.initial)) free(stack.frames);
  return result;
}

__attribute__((noinline)) static PcOrder order_among_domains(PcValue first, PcValue second, bool is_total) {
  PcHeld held = {0};
  PcOrder result = order(first, second, is_total, &held);
  if (held.count) pc_let_go(&held);
  return result;
}

__attribute__((noinline)) static PcOrder deep_order(PcValue first, PcValue second, bool is_total) {
  if (pc_process.has_spawned) return order_among_domains(first, second, is_total);
  return is_total ? order(first, second, true, NULL) : order(first, second, false, NULL);
}

// Most keys are strings, or small blocks that their leading integers decide; those need no stack of frames.
PC_ALWAYS_INLINE PcOrder quick_order(PcValue first, PcValue second, bool is_total) {
  if (!pc_is_block(first | second) || pc_block_of(first)->layout != pc_block_of(second)->layout)
    return deep_order(first, second, is_total);
  if (pc_block_of(first)->layout == PC_LAYOUT_STRING) return pc_string_order(first, second);
  const PcLayout *layout = pc_layout_of(first);
  if (layout->form != PC_FORM_CONSTRUCTOR) return deep_order(first, second, is_total);
  for (const PcField *field = pc_fields_of(layout), *end = field + layout->field_count; field < end; field++) {
    if (field->storage > PC_STORAGE_INT) return deep_order(first, second, is_total);
    PcValue a = __atomic_load_n(pc_place(first, field->offset), __ATOMIC_RELAXED);
    PcValue b = __atomic_load_n(pc_place(second, field->offset), __ATOMIC_RELAXED);
    if (!pc_is_int(a & b)) return deep_order(first, second, is_total);
    if (a != b) return a < b ? PC_LESS : PC_GREATER;
  }
  return PC_EQUAL;
}

PcOrder pc_total_order(PcValue first, PcValue second) { return quick_order(first, second, true); }
PcOrder pc_partial_order(PcValue first, PcValue second) { return quick_order(first, second, false); }
