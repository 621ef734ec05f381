// The command line, parsed. docs/command-line.md describes it.

#ifndef PERCAML_DRIVER_OPTIONS_H
#define PERCAML_DRIVER_OPTIONS_H

#include "codegen/codegen.h"
#include "passes/passes.h"

typedef VECTOR(const char *) Strings;

typedef enum Command { COMMAND_RUN, COMMAND_BUILD, COMMAND_CHECK, COMMAND_IR, COMMAND_EXPLAIN } Command;

typedef struct Options {
  Command command;
  Strings inputs;
  Strings flags;      // every flag, with its value
  Strings link_flags; // just -l and -L
  Strings arguments;  // for the program: what follows `--`
  const char *output, *depfile, *memory, *cell_size;
  PassOptions passes;
  CodegenOptions code;
  bool verify_ir, time_passes, profile_reuse;

  // run
  bool interpret, check_garbage_free, no_cache;

  // build
  bool skip_link; // `--emit` asks for less than an executable
  CodeFormat format;

  // check
  bool print_types;

  // ir
  const char *after, *only, *html;
  bool all, list_passes, library, as_built, diff;
} Options;

// Reports an error on a wrong command line. Gives false if it was a call for help or the version, now answered.
bool options_parse(Context *context, int count, char **words, Options *options);

// The position of a pass that the user named. Reports an error at `location` if there is none.
int options_find_pass(Context *context, Location location, const char *name);

#endif
