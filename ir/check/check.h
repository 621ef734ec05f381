// The IR checker: scopes, arities and kinds, and in a counted program ownership too.

#ifndef PERCAML_IR_CHECK_CHECK_H
#define PERCAML_IR_CHECK_CHECK_H

#include "ir/ir.h"

// Reports the first fault as an error that names the program's stage, the function and the variable. It refreshes
// the summaries of a counted program, and changes nothing else: `scratch` and `uses` are left alone.
void ir_check(Program *program);

#endif
