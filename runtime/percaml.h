// The interface for C functions that an OCaml program declares with `external`. Any C compiler can read it.
//
//   external twice : string -> string = "twice"
//
//   PcValue twice(PcValue text) {
//     size_t length = percaml_length(text);
//     PcValue result = percaml_new_bytes(2 * length);
//     memcpy(percaml_bytes(result), percaml_bytes(text), length);
//     memcpy(percaml_bytes(result) + length, percaml_bytes(text), length);
//     return result;
//   }
//
// Ownership:
// - A function borrows its arguments, and returns a value that it owns. To return or store a borrowed value, retain it.
// - Every value that a function here gives is owned. Return it, pass it to something that consumes it, or release it.
// - Values never move, and there are no roots to register. A value stays with the domain that it was given to.
// - To raise, release what you own and return what a `percaml_raise` function gives. The external must not be
//   [@@noalloc], and its result must not be [@unboxed] or [@untagged].
//
// An int, a char, a bool and a constant constructor are made by PC_INT and read by pc_int_of. Unit is PC_UNIT.

#ifndef PERCAML_H
#define PERCAML_H

#include "runtime/value.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

PcValue percaml_retain(PcValue value); // gives the value, now owned once more
void percaml_release(PcValue value);

PcValue percaml_of_double(double real);
double percaml_to_double(PcValue value);
PcValue percaml_of_int32(int32_t number);
PcValue percaml_of_int64(int64_t number);
int64_t percaml_to_int64(PcValue value); // of an int32, an int64 or a nativeint

size_t percaml_length(PcValue value); // of a string, of bytes or of an array
char *percaml_bytes(PcValue text);    // followed by a NUL, and valid while the value is
PcValue percaml_new_bytes(size_t length);
PcValue percaml_of_string(const char *text);
double *percaml_doubles(PcValue float_array);

// A field of a tuple, a record or a constructor in its declared order, or an array's element. If there is none, it
// gives PC_RAISED with Invalid_argument.
PcValue percaml_field(PcValue block, size_t index);
// Consumes one to four values. One alone also serves as a `Some`, and a pair as a list's cell. Records are packed by
// the compiler, so C cannot make them.
PcValue percaml_tuple(int count, const PcValue *fields);

// A value of an abstract type, with zeroed data for C. `finalize` may be NULL; it runs when the last reference goes.
PcValue percaml_new_custom(size_t size, void (*finalize)(void *data));
void *percaml_custom_data(PcValue custom);

// Borrows the closure and consumes the argument. The external must be marked [@@percaml.calls]. If the closure raises,
// this gives PC_RAISED: return that, to pass the exception on.
PcValue percaml_apply(PcValue closure, PcValue argument);

PcValue percaml_raise(PcValue exception); // consumes it
PcValue percaml_raise_failure(const char *message);
PcValue percaml_raise_invalid_argument(const char *message);
PcValue percaml_raise_errno(const char *prefix); // Sys_error; the prefix may be NULL

#ifdef __cplusplus
}
#endif

#endif
