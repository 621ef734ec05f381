// The stages from source files to machine code.

#ifndef PERCAML_DRIVER_PIPELINE_H
#define PERCAML_DRIVER_PIPELINE_H

#include "driver/session.h"

// Checks the program without compiling it, and prints its types if the user asked.
void pipeline_check(Session *session);

// Prints the source with what becomes of each allocation. A broken [@@in_place] is no error here: this is how to see
// why.
void pipeline_explain(Session *session);

// The program as lowered from its source, or as a .pir file has it.
Program *pipeline_load(Session *session);

// The position of the last pass that the program has been through.
int pipeline_position(const Program *program);

// Runs the passes up to the one at `position`.
void pipeline_advance(Session *session, Program *program, int position);

// Loads the program and runs every pass.
Program *pipeline_compile(Session *session);

// Translates a program that has been through every pass. Emitting its code is all that is left.
Generator *pipeline_generate(Session *session, Program *program);

#endif
