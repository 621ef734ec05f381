// Raising from C. A raise stores the exception in the thread and returns PC_RAISED, which each caller passes on after
// dropping what it owns:
//
//   if (length < 0) return pc_raise_invalid_argument("Bytes.create");

#ifndef PERCAML_RUNTIME_EXCEPTION_H
#define PERCAML_RUNTIME_EXCEPTION_H

#include "runtime/state.h"

// The block that identifies an exception. A predefined one's address is its value.
typedef struct PcExtension {
  int32_t count;
  uint16_t layout, spare;
  PcValue name, id;
} PcExtension;

// In the order of OCaml's identifiers for them, which go down from -1. The last is ours: see `pc_unwind_and_exit`.
#define PC_PREDEFINED_EXCEPTIONS(X)                                                                                    \
  X(Out_of_memory, 1)                                                                                                  \
  X(Sys_error, 2)                                                                                                      \
  X(Failure, 3)                                                                                                        \
  X(Invalid_argument, 4)                                                                                               \
  X(End_of_file, 5)                                                                                                    \
  X(Division_by_zero, 6)                                                                                               \
  X(Not_found, 7)                                                                                                      \
  X(Match_failure, 8)                                                                                                  \
  X(Stack_overflow, 9)                                                                                                 \
  X(Sys_blocked_io, 10)                                                                                                \
  X(Assert_failure, 11)                                                                                                \
  X(Undefined_recursive_module, 12)                                                                                    \
  X(Exiting, 13)

#define PC_DECLARE_EXCEPTION(name, number) extern const PcExtension pc_exception_##name;
PC_PREDEFINED_EXCEPTIONS(PC_DECLARE_EXCEPTION)
#undef PC_DECLARE_EXCEPTION

#define PC_EXCEPTION(name) ((PcValue) & pc_exception_##name)

// The identity of the predefined exception of this name, or 0.
PcValue pc_predefined_exception(const char *name);

// The pending exception is owned by the thread, from the raise to the handler.
PC_FAST void pc_set_pending(PcValue exception) { pc_thread()->pending = exception; }
PC_FAST PcValue pc_take_pending(void) { return pc_thread()->pending; }

// Each of these gives PC_RAISED, and consumes the values that it is given.
PcValue pc_raise(PcValue exception); // as in pc_raise(PC_EXCEPTION(Not_found))
PcValue pc_raise_with(PcValue identity, PcValue argument);
PcValue pc_raise_failure(const char *message);
PcValue pc_raise_invalid_argument(const char *message);
PcValue pc_raise_sys_error(const char *message);
PcValue pc_raise_errno(const char *prefix); // Sys_error "PREFIX: what errno says"; the prefix may be NULL

#endif
