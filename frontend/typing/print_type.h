// Types as OCaml prints them.

#ifndef PERCAML_FRONTEND_TYPING_PRINT_TYPE_H
#define PERCAML_FRONTEND_TYPING_PRINT_TYPE_H

#include "frontend/typing/checker.h"

// The types printed by one printer name their variables consistently.
typedef struct TypePrinter TypePrinter;
TypePrinter *print_begin(Checker *checker);

// On one line, and cut short when it is huge.
const char *print_type(TypePrinter *printer, Type *type);

// Without a leading `Stdlib.` or anonymous module.
const char *print_path(Checker *checker, const Path *path);

#endif
