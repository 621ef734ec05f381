// The files on the command line.

#ifndef PERCAML_DRIVER_INPUTS_H
#define PERCAML_DRIVER_INPUTS_H

#include "driver/session.h"

// Opens the folders and sorts the files by kind, into `session->inputs`.
void inputs_collect(Session *session);

// The sources as .ml and .mli files, running ocamllex and ocamlyacc where they are needed.
Strings inputs_generate_sources(Session *session);

// Reports an error if writing to the path would destroy a source file, of this program or another.
void inputs_protect(Session *session, const char *output);

// A rule for make and Ninja: the target depends on every input.
Text inputs_dependency_rule(Session *session, const char *target);

#endif
