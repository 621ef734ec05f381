// Declarations and module types as OCaml prints them.

#ifndef PERCAML_FRONTEND_TYPING_PRINT_SIGNATURE_H
#define PERCAML_FRONTEND_TYPING_PRINT_SIGNATURE_H

#include "frontend/typing/checker.h"

// None of the results ends with a newline. Lines after the first start with `indent` spaces or more.
const char *print_declaration(Checker *checker, const Declaration *declaration, int indent);
const char *print_module_type(Checker *checker, const ModuleType *type, int indent);

// Each declaration on lines of its own, as in an interface file.
const char *print_signature(Checker *checker, const Signature *signature);

#endif
