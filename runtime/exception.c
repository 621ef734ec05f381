// The predefined exceptions, which are constants, and the raising of exceptions from C.

#include "runtime/primitives/primitives.h"

#include <errno.h>
#include <stdio.h>

#define CONSTANT_STRING(variable, text)                                                                                \
  static const struct {                                                                                                \
    int32_t count;                                                                                                     \
    uint16_t layout, spare;                                                                                            \
    long long length;                                                                                                  \
    char bytes[(sizeof(text) + 7) / 8 * 8];                                                                            \
  }(variable) = {0, PC_LAYOUT_STRING, 0, PC_INT(sizeof(text) - 1), text}

#define DEFINE_EXCEPTION(name, number)                                                                                 \
  CONSTANT_STRING(name_of_##name, #name);                                                                              \
  const PcExtension pc_exception_##name = {0, PC_LAYOUT_EXTENSION, 0, (PcValue) & name_of_##name, PC_INT(-(number))};
PC_PREDEFINED_EXCEPTIONS(DEFINE_EXCEPTION)

CONSTANT_STRING(out_of_bounds, "index out of bounds");
const PcExtension pc_bounds_error = {0, PC_LAYOUT_TUPLE2, 0, PC_EXCEPTION(Invalid_argument), (PcValue)&out_of_bounds};

PcValue pc_predefined_exception(const char *name) {
#define IDENTITY(name, number) PC_EXCEPTION(name),
  static const PcValue identities[] = {PC_PREDEFINED_EXCEPTIONS(IDENTITY)};
  for (size_t i = 0; i < sizeof identities / sizeof *identities; i++)
    if (strcmp(pc_string_bytes(pc_field(identities[i], 0)), name) == 0) return identities[i];
  return 0;
}

PcValue pc_new_extension(PcValue name) {
  static int64_t last_id = INT32_MAX; // above those that the compiler gives to constant identities
  PcValue identity = pc_new_block(PC_LAYOUT_EXTENSION, 0, 2);
  pc_init_field(identity, 0, name);
  pc_init_field(identity, 1, PC_INT(__atomic_add_fetch(&last_id, 1, __ATOMIC_RELAXED)));
  return identity;
}

PcValue pc_raise(PcValue exception) {
  pc_set_pending(exception);
  return PC_RAISED;
}

PcValue pc_raise_with(PcValue identity, PcValue argument) { return pc_raise(pc_new_pair(identity, argument)); }

PcValue pc_raise_failure(const char *message) { return pc_raise_with(PC_EXCEPTION(Failure), pc_copy_string(message)); }

PcValue pc_raise_invalid_argument(const char *message) {
  return pc_raise_with(PC_EXCEPTION(Invalid_argument), pc_copy_string(message));
}

PcValue pc_raise_sys_error(const char *message) {
  return pc_raise_with(PC_EXCEPTION(Sys_error), pc_copy_string(message));
}

PcValue pc_raise_errno(const char *prefix) {
  const char *cause = strerror(errno);
  if (!prefix) return pc_raise_sys_error(cause);
  size_t length = strlen(prefix) + 2 + strlen(cause);
  PcValue message = pc_new_string((intptr_t)length);
  snprintf(pc_string_bytes(message), length + 1, "%s: %s", prefix, cause);
  return pc_raise_with(PC_EXCEPTION(Sys_error), message);
}
