// Errors and warnings, in OCaml's format so that editors jump to them:
//
//   File "a.ml", line 3, characters 8-13:
//   3 | let x = hello
//               ^^^^^
//   Error: Unbound value hello

#ifndef PERCAML_SUPPORT_DIAGNOSTIC_H
#define PERCAML_SUPPORT_DIAGNOSTIC_H

#include "support/context.h"
#include "support/source.h"

// Prints the error and abandons the compilation, through `context->on_error`. The location may be nowhere.
_Noreturn void report_error(Context *context, Location location, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// `label` is OCaml's number and name for the warning, as in "8 [partial-match]".
void report_warning(Context *context, Location location, const char *label, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
