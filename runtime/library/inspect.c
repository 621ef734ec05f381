// A block's layout lists its fields in their declared order, so packed and unboxed ones can be read back as values.

#include "runtime/library/inspect.h"

#include "runtime/fields.h"
#include "runtime/runtime.h"
#include "runtime/trace.h"

#include <stdio.h>

enum {
  TAG_CLOSURE = 247,
  TAG_OBJECT = 248,
  TAG_STRING = 252,
  TAG_DOUBLE = 253,
  TAG_DOUBLE_ARRAY = 254,
  TAG_CUSTOM = 255,
  TAG_INT = 1000,
};

static int tag_of(PcValue value) {
  if (!pc_is_block(value)) return pc_is_int(value) ? TAG_INT : TAG_DOUBLE;
  switch ((PcForm)pc_layout_of(value)->form) {
  case PC_FORM_CONSTRUCTOR: return pc_layout_of(value)->tag;
  case PC_FORM_ARRAY: return 0;
  case PC_FORM_CLOSURE: return TAG_CLOSURE;
  case PC_FORM_EXTENSION: return TAG_OBJECT;
  case PC_FORM_STRING: return TAG_STRING;
  case PC_FORM_FLOAT: return TAG_DOUBLE;
  case PC_FORM_FLOAT_RECORD:
  case PC_FORM_FLOAT_ARRAY: return TAG_DOUBLE_ARRAY;
  case PC_FORM_INT32:
  case PC_FORM_INT64:
  case PC_FORM_NATIVEINT:
  case PC_FORM_CUSTOM: break;
  }
  return TAG_CUSTOM;
}

static bool is_array(PcValue block) { return pc_layout_of(block)->form == PC_FORM_ARRAY || pc_is_float_array(block); }

// How many fields `pc_obj_field` can read.
static intptr_t field_count(PcValue value) {
  int tag = tag_of(value);
  if (tag == TAG_OBJECT) return 2;
  if (tag >= TAG_CLOSURE && tag != TAG_DOUBLE_ARRAY) return 0;
  return is_array(value) ? pc_length_of(value) : pc_layout_of(value)->field_count;
}

PcValue pc_obj_tag(PcValue value) { return PC_INT(tag_of(value)); }

PcValue pc_obj_size(PcValue value) {
  switch (tag_of(value)) {
  case TAG_STRING: return PC_INT(pc_length_of(value) / 8 + 1);
  case TAG_DOUBLE: return PC_INT(1);
  case TAG_CLOSURE:
  case TAG_CUSTOM: return PC_INT(pc_block_words(value) + 1);
  default: return PC_INT(field_count(value));
  }
}

PcValue pc_obj_field(PcValue value, PcValue index) {
  intptr_t i = pc_int_of(index);
  if (i < 0 || i >= field_count(value)) return pc_raise_invalid_argument("Obj.field");
  if (tag_of(value) == TAG_OBJECT) return pc_retain(pc_field(value, i));
  PcField field = {pc_is_float_array(value) ? PC_STORAGE_FLOAT : PC_STORAGE_VALUE, 0};
  if (!is_array(value)) field = pc_locate_field(&value, pc_fields_of(pc_layout_of(value))[i]);
  intptr_t offset = is_array(value) ? PC_ELEMENTS_OFFSET + 8 * i : field.offset;
  if (field.storage == PC_STORAGE_BYTE) return PC_INT(((const unsigned char *)value)[offset]);
  if (field.storage == PC_STORAGE_FLOAT) return pc_box_float(pc_real_of(*pc_place(value, offset)));
  return pc_load(value, offset);
}

static void print_arguments(PcValue tuple, intptr_t first) {
  for (intptr_t i = first; i < field_count(tuple); i++) {
    PcValue argument = pc_obj_field(tuple, PC_INT(i));
    fputs(i == first ? "(" : ", ", stderr);
    if (pc_is_int(argument))
      fprintf(stderr, "%ld", pc_int_of(argument));
    else if (tag_of(argument) == TAG_STRING)
      fprintf(stderr, "\"%s\"", pc_string_bytes(argument));
    else
      fputs("_", stderr);
    pc_drop(argument);
  }
  fputs(")", stderr);
}

PcValue pc_exception_report(PcValue exception) {
  PcValue identity = tag_of(exception) == TAG_OBJECT ? exception : pc_field(exception, 0);
  fprintf(stderr, "Fatal error: exception %s", pc_string_bytes(pc_field(identity, 0)));
  if (identity == PC_EXCEPTION(Match_failure) || identity == PC_EXCEPTION(Assert_failure) ||
      identity == PC_EXCEPTION(Undefined_recursive_module))
    print_arguments(pc_field(exception, 1), 0);
  else if (identity != exception)
    print_arguments(exception, 1);
  fputs("\n", stderr);
  pc_trace_print(exception);
  return PC_UNIT;
}
