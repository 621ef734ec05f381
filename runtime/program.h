// What a program hands to the runtime. The code generator builds a PcProgram as constant data and calls `pc_run` from
// `main`; the interpreter builds one in memory.

#ifndef PERCAML_RUNTIME_PROGRAM_H
#define PERCAML_RUNTIME_PROGRAM_H

#include "runtime/value.h"

// Eight bytes. A module that links inline.bc also defines them as the constant `pc_options`, so that the fast paths
// fold to the one mode in use.
typedef struct PcOptions {
  bool stats;         // count memory operations, and print them at exit
  bool check_heap;    // poison freed blocks, and check every count operation
  bool threads;       // the program may spawn a domain
  bool atomic_counts; // update thread-local counts atomically too, as a baseline
  uint8_t cell_words; // with --memory=constant-time, the size of a cell after its header; else 0
  bool reserved[3];
} PcOptions;

typedef enum PcCollection {
  PC_COLLECT_ONCE,
  PC_COLLECT_ALL,     // again and again, until no garbage is left
  PC_COLLECT_AT_EXIT, // the same, and no finaliser is to run
} PcCollection;

// Every member is eight bytes, and the functions follow the C convention.
typedef struct PcProgram {
  PcOptions options;
  const PcLayout *layouts;
  int64_t layout_count;
  const PcField *fields;
  // Entry n is the code of a PC_LAYOUT_PARTIAL closure that still takes n arguments. Entry 0 is unused.
  const void *const *partial_code;
  // Applies a closure of any arity to one argument, and consumes both. Gives an owned result or PC_RAISED.
  PcValue (*apply)(void *context, PcValue closure, PcValue argument);
  // Runs the program, and gives its exit status as a tagged integer.
  PcValue (*main)(void *context);
  // Calls `visit` on the value of each counted global, last first, with 0 for one not yet set. The runtime uses it to
  // release the globals, and to share them with the first domain.
  void (*visit_globals)(void *context, void (*visit)(PcValue));
  // Optional: takes the message of a failed heap check in place of standard error. The process exits if it returns.
  void (*on_heap_error)(void *context, const char *message);
  void *context;
  void (*collect)(PcCollection collection); // `pc_collect` if some layout closes cycles, else NULL
} PcProgram;

// Runs `main` on a large stack of its own, and gives the exit status. With `stats` or `check_heap` it then releases
// the globals, and with `stats` prints the figures.
int pc_run(const PcProgram *program, int argc, char **argv);

// Ends the process from inside the program, in the same way. It does not run OCaml's `at_exit` functions.
_Noreturn void pc_exit(int status);

// The same for a tagged status, after raising `Exiting` through the program's frames if no C frame is among them.
PcValue pc_unwind_and_exit(PcValue status);

// Prints "Fatal error: MESSAGE" and exits with 2. Safe in a signal handler.
_Noreturn void pc_fatal(const char *message);

#endif
