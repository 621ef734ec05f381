// One invocation of percaml: its options, its files, and the stages that it goes through.

#ifndef PERCAML_DRIVER_SESSION_H
#define PERCAML_DRIVER_SESSION_H

#include "driver/options.h"
#include "support/diagnostic.h"

typedef struct Inputs {
  Strings sources; // OCaml, with folders opened; or one .pir file
  Strings native;  // C files, objects and libraries
  bool is_ir;
} Inputs;

typedef struct Stage {
  const char *name;
  double start; // in seconds
} Stage;

typedef struct Session {
  Context *context;
  Arena *arena;
  Options options;
  Inputs inputs;
  const char *executable;     // percaml itself
  const char *runtime_folder; // libpercaml.a, inline.bc and the like
  const char *library_folder; // the standard library
  const char *scratch_folder; // NULL until `files_scratch_path` makes it
  VECTOR(Stage) stages;
} Session;

#define SESSION_ERROR(session, ...) report_error((session)->context, (Location){0}, __VA_ARGS__)

// Finds the runtime and the standard library from where the executable lies, in a build tree or an installed one.
void session_find_installation(Session *session);
const char *session_runtime_file(const Session *session, const char *name);

// Ends the current stage and starts another, whose name a crash report and `--time-passes` show.
void session_enter_stage(Session *session, const char *name);

// Prints the time of each stage, if the user asked for it.
void session_report_times(Session *session);

// Whether the stream is a terminal whose user wants colours.
bool stream_wants_colour(FILE *stream);

#endif
