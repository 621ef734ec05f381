// What starts a program: the C function `main`, and the PcProgram that it hands to the runtime.

#ifndef PERCAML_CODEGEN_STARTUP_H
#define PERCAML_CODEGEN_STARTUP_H

#include "codegen/generator.h"

// It comes after the program's functions, and completes the module.
void startup_define(Generator *generator);

#endif
