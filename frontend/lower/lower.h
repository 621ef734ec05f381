// From the typed tree of a whole program to core IR. docs/lowering.md describes the result.

#ifndef PERCAML_FRONTEND_LOWER_LOWER_H
#define PERCAML_FRONTEND_LOWER_LOWER_H

#include "frontend/frontend.h"
#include "ir/ir.h"

// The program must have been checked with its library's implementations. An error abandons the compilation.
//
// With `exit_unwinds`, `exit` raises an exception that every handler passes on, so that each frame drops what it holds
// and `--stats` does not count that as leaked.
Program *lower_program(Context *context, const TypedProgram *typed, bool exit_unwinds);

#endif
