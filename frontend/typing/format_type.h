// The type of a format string.

#ifndef PERCAML_FRONTEND_TYPING_FORMAT_TYPE_H
#define PERCAML_FRONTEND_TYPING_FORMAT_TYPE_H

#include "frontend/typing/checker.h"

// A fresh instance of format6. Reports an error when the format is malformed.
Type *format_type(Checker *checker, const Name *format, Location location);

#endif
