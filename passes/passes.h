// The passes from lowered IR to counted IR, in the one order in which they run.

#ifndef PERCAML_PASSES_PASSES_H
#define PERCAML_PASSES_PASSES_H

#include "ir/ir.h"

typedef struct PassOptions {
  bool optimize;            // -O2
  uint32_t disabled;        // a bit for each position in the table
  int cell_words;           // with --memory=constant-time, the size of a cell after its header; else 0
  bool keep_user_functions; // keep the user's functions even where nothing calls them any more, so as to show them
  bool keep_promises;       // keep the functions marked [@@in_place], so as to check them
} PassOptions;

typedef enum PassNeed {
  PASS_REQUIRED,
  PASS_OPTIONAL,  // `--disable` can leave it out
  PASS_OPTIMIZES, // so does -O0
  PASS_FOR_CELLS, // only --memory=constant-time has it
} PassNeed;

typedef struct Pass {
  const char *name, *description;
  PassNeed need;
  void (*run)(Program *program, const PassOptions *options); // NULL for `lower`, which the front end does
} Pass;

int pass_count(void);
const Pass *pass_at(int position);

// -1 when there is no such pass. A program's `stage` is the name of a pass.
int pass_position(const char *name);

bool pass_is_enabled(int position, const PassOptions *options);

// Runs the pass if it is enabled, and in any case moves the program's stage on to it.
void pass_run(int position, Program *program, const PassOptions *options);

#endif
