// From object files to an executable.

#ifndef PERCAML_DRIVER_LINK_H
#define PERCAML_DRIVER_LINK_H

#include "driver/session.h"

// Links the program's objects with the runtime and the user's C inputs. Gives the path of a temporary executable.
const char *link_executable(Session *session, ObjectFiles objects);

// The user's C inputs and libraries as one temporary shared object, for the interpreter. NULL if there are none.
const char *link_shared_object(Session *session);

#endif
