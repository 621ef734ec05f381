// The commands. One that fails reports an error.

#ifndef PERCAML_DRIVER_COMMANDS_H
#define PERCAML_DRIVER_COMMANDS_H

#include "driver/session.h"

void command_build(Session *session);

// The process becomes the user's program, so that its streams, its signals and its exit status are the program's own.
_Noreturn void command_run(Session *session);

void command_ir(Session *session);
void command_list_passes(const Session *session);

#endif
