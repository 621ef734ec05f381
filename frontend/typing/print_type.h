// Types as OCaml prints them.

#ifndef PERCAML_FRONTEND_TYPING_PRINT_TYPE_H
#define PERCAML_FRONTEND_TYPING_PRINT_TYPE_H

#include "frontend/typing/checker.h"
#include "frontend/typing/print_box.h"

// The types printed by one printer name their variables consistently.
typedef struct TypePrinter TypePrinter;
TypePrinter *print_begin(Checker *checker);

// On one line, and cut short when it is huge.
const char *print_type(TypePrinter *printer, Type *type);

// Without a leading `Stdlib.` or anonymous module.
const char *print_path(Checker *checker, const Path *path);

// The rest is for the printer of declarations.

// Where a type stands, from the loosest place to the tightest; it gets parentheses when it binds less than that.
typedef enum TypePlace { PLACE_ANYWHERE, PLACE_RESULT, PLACE_PARAMETER, PLACE_ARGUMENT } TypePlace;

// A printer that writes into `boxes`, and names the variables that were not generalized '_weak1, '_weak2 and so on.
TypePrinter *print_begin_scheme(Checker *checker, Boxes *boxes);

// Every type is surveyed before any is written, to find the names in use and the nodes that need `as 'a`.
void print_survey(TypePrinter *printer, Type *type);
void print_write(TypePrinter *printer, Type *type, TypePlace place);

// Whether the surveyed types hold this node more than once.
bool print_is_repeated(const TypePrinter *printer, Type *type);

// From now on the type is written as a variable, whose name is returned. `print_write_expanded` still shows what it is.
const char *print_name_type(TypePrinter *printer, Type *type);
void print_write_expanded(TypePrinter *printer, Type *type, TypePlace place);

// A name as it is declared: `( + )`, `\#let`.
const char *print_name(Checker *checker, const Name *name);

#endif
