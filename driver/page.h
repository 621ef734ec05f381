// `percaml ir --html`: one self-contained page that steps through the passes.

#ifndef PERCAML_DRIVER_PAGE_H
#define PERCAML_DRIVER_PAGE_H

#include "driver/session.h"

// Takes the program through the passes that it has left, and on to assembly.
Text page_build(Session *session, Program *program);

#endif
