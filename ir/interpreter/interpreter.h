// The reference interpreter: runs counted IR on the real runtime's heap, and checks every count operation.

#ifndef PERCAML_IR_INTERPRETER_INTERPRETER_H
#define PERCAML_IR_INTERPRETER_INTERPRETER_H

#include "ir/ir.h"

// The exit status after a use after free, a double free, a leak or garbage has been reported.
enum { INTERPRETER_FAULT_STATUS = 70 };

typedef struct InterpreterOptions {
  bool stats;              // print the line of `--stats` at exit
  bool check_garbage_free; // check Perceus's theorem at every allocation; the `borrow` pass must not have run
  bool atomic_counts;      // as `--atomic-counts`
  bool no_cycle_collector; // as `--no-cycle-collector`
  int argument_count;      // `Sys.argv`, starting with the program's name
  char **arguments;
  int library_count;            // shared objects in which to look for externals, after the process itself;
  const char *const *libraries; // each is a path or a name for `dlopen`
} InterpreterOptions;

// Runs a counted program to its end and ends the process, with the program's exit status. The executable must export
// the whole runtime: linking the CMake target `percaml_interpreter` sees to that.
_Noreturn void ir_interpret(Program *program, const InterpreterOptions *options);

#endif
