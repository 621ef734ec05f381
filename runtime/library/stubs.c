// The functions of percaml.h. They are out of line so that a stub depends neither on the runtime's inline paths, which
// need clang, nor on how blocks are laid out.

#include "runtime/percaml.h"

#include "runtime/library/inspect.h"
#include "runtime/runtime.h"

PcValue percaml_retain(PcValue value) { return pc_retain(value); }
void percaml_release(PcValue value) { pc_drop(value); }

PcValue percaml_of_double(double real) { return pc_box_float(real); }
double percaml_to_double(PcValue value) { return pc_unbox_float(value); }
PcValue percaml_of_int32(int32_t number) { return pc_box_int32(number); }
PcValue percaml_of_int64(int64_t number) { return pc_box_int64(number); }
int64_t percaml_to_int64(PcValue value) { return pc_unbox_raw(value); }

size_t percaml_length(PcValue value) { return pc_length_of(value); }
char *percaml_bytes(PcValue text) { return pc_string_bytes(text); }
PcValue percaml_new_bytes(size_t length) { return pc_new_string((intptr_t)length); }
PcValue percaml_of_string(const char *text) { return pc_copy_string(text); }
double *percaml_doubles(PcValue float_array) { return pc_array_floats(float_array); }

PcValue percaml_field(PcValue block, size_t index) { return pc_obj_field(block, PC_INT(index)); }
PcValue percaml_tuple(int count, const PcValue *fields) { return pc_new_tuple(count, fields); }

typedef struct Custom {
  void (*finalize)(void *data);
  int64_t data[];
} Custom;

static void finalize_custom(PcValue block) {
  Custom *custom = pc_custom_data(block);
  if (custom->finalize) custom->finalize(custom->data);
}

PcValue percaml_new_custom(size_t size, void (*finalize)(void *data)) {
  static const PcCustomOperations operations = {.name = "stub", .finalize = finalize_custom};
  PcValue block = pc_new_custom(&operations, sizeof(Custom) + size);
  ((Custom *)pc_custom_data(block))->finalize = finalize;
  return block;
}

void *percaml_custom_data(PcValue custom) { return ((Custom *)pc_custom_data(custom))->data; }

PcValue percaml_apply(PcValue closure, PcValue argument) { return pc_apply(pc_retain(closure), argument); }

PcValue percaml_raise(PcValue exception) { return pc_raise(exception); }
PcValue percaml_raise_failure(const char *message) { return pc_raise_failure(message); }
PcValue percaml_raise_invalid_argument(const char *message) { return pc_raise_invalid_argument(message); }
PcValue percaml_raise_errno(const char *prefix) { return pc_raise_errno(prefix); }
