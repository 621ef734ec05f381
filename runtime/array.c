// Operations on many elements of an array. They count the elements in one loop and move them in another; only when
// another thread may be writing do they go element by element.

#include "runtime/array.h"

#include "runtime/release.h"
#include "runtime/runtime.h"

static PcRange range_of(PcValue array, intptr_t start, intptr_t length) {
  return (PcRange){pc_array_elements(array) + start, pc_array_elements(array) + start + length};
}

static intptr_t offset_of(intptr_t index) { return PC_ELEMENTS_OFFSET + 8 * index; }

static void dup_range(PcRange range) {
  if (pc_are_integers(range)) return;
  for (const PcValue *element = range.begin; element < range.end; element++) pc_dup(*element);
}

static void drop_range(PcRange range) {
  if (pc_are_integers(range)) return;
  for (const PcValue *element = range.begin; element < range.end; element++) pc_drop(*element);
}

static void dup_many(PcValue value, intptr_t references) {
  if (!pc_is_block(value) || pc_count_of(value) == 0) return;
  int32_t count = pc_count_of(value);
  if (pc_is_observed())
    for (intptr_t i = 0; i < references; i++) pc_dup_block(value);
  else if (count > 0 && count + references <= INT32_MAX)
    pc_block_of(value)->count = (int32_t)(count + references);
  else
    pc_increase_atomic(value, references);
}

// Writes over words that hold no references.
static void spread(PcValue array, intptr_t start, intptr_t length, PcValue element) {
  if (pc_is_float_array(array)) {
    double real = pc_unbox_float(element), *reals = pc_array_floats(array) + start;
    for (intptr_t i = 0; i < length; i++) reals[i] = real;
  } else {
    dup_many(element, length);
    PcValue *elements = pc_array_elements(array) + start;
    for (intptr_t i = 0; i < length; i++) elements[i] = element;
  }
}

// Copies to words that hold no references.
static void copy_out(PcValue source, intptr_t start, intptr_t length, PcValue *target) {
  if (pc_is_shared(source) && !pc_is_float_array(source)) {
    for (intptr_t i = 0; i < length; i++) target[i] = pc_load(source, offset_of(start + i));
    return;
  }
  memcpy(target, pc_array_elements(source) + start, 8 * length);
  if (!pc_is_float_array(source)) dup_range((PcRange){target, target + length});
}

static PcValue new_array(intptr_t length, bool is_flat) {
  return is_flat ? pc_new_float_array(length) : pc_new_blank_array(length);
}

static PcValue checked_new_array(intptr_t length, bool is_flat, const char *function) {
  if (length < 0 || length > PC_MAX_ARRAY_LENGTH) return pc_raise_invalid_argument(function);
  if (!pc_heap_can_hold(length)) return pc_raise(PC_EXCEPTION(Out_of_memory));
  return new_array(length, is_flat);
}

PcValue pc_array_make(PcValue length, PcValue element) {
  PcValue array = checked_new_array(pc_int_of(length), pc_is_float(element), "Array.make");
  if (array != PC_RAISED) spread(array, 0, pc_int_of(length), element);
  return array;
}

PcValue pc_array_create_float(PcValue length) {
  return checked_new_array(pc_int_of(length), true, "Float.Array.create");
}

PcValue pc_array_sub(PcValue array, PcValue start, PcValue length) {
  PcValue part = new_array(pc_int_of(length), pc_is_float_array(array));
  if (length != PC_INT(0)) copy_out(array, pc_int_of(start), pc_int_of(length), pc_array_elements(part));
  return part;
}

PcValue pc_array_append(PcValue first, PcValue second) {
  intptr_t front = pc_length_of(first), back = pc_length_of(second);
  PcValue both = new_array(front + back, pc_is_float_array(front ? first : second));
  if (front) copy_out(first, 0, front, pc_array_elements(both));
  if (back) copy_out(second, 0, back, pc_array_elements(both) + front);
  return both;
}

PcValue pc_array_blit(PcValue source, PcValue source_start, PcValue target, PcValue target_start, PcValue length) {
  intptr_t from = pc_int_of(source_start), to = pc_int_of(target_start), count = pc_int_of(length);
  if (count == 0) return PC_UNIT;
  if (!pc_is_float_array(target)) {
    if (pc_is_shared(source) || pc_is_shared(target)) {
      for (intptr_t step = 0; step < count; step++) {
        intptr_t i = from < to ? count - 1 - step : step;
        pc_store(target, offset_of(to + i), pc_load(source, offset_of(from + i)));
      }
      return PC_UNIT;
    }
    // Where the ranges overlap, an element only moves and keeps its count.
    intptr_t distance = from < to ? to - from : from - to;
    intptr_t changed = source == target && distance < count ? distance : count, kept = count - changed;
    dup_range(range_of(source, from < to ? from : from + kept, changed));
    drop_range(range_of(target, from < to ? to + kept : to, changed));
  }
  memmove(pc_array_elements(target) + to, pc_array_elements(source) + from, 8 * count);
  return PC_UNIT;
}

PcValue pc_array_fill(PcValue array, PcValue start, PcValue length, PcValue element) {
  intptr_t first = pc_int_of(start), count = pc_int_of(length);
  if (!pc_is_float_array(array)) {
    if (pc_is_shared(array)) {
      for (intptr_t i = 0; i < count; i++) pc_store(array, offset_of(first + i), pc_retain(element));
      return PC_UNIT;
    }
    // The element may be borrowed from the very range that it replaces.
    pc_dup(element);
    drop_range(range_of(array, first, count));
    spread(array, first, count, element);
    pc_drop(element);
  } else {
    spread(array, first, count, element);
  }
  return PC_UNIT;
}
