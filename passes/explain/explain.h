// What tells a user about reuse: `percaml explain`, the check of [@@in_place], and `--profile-reuse`.

#ifndef PERCAML_PASSES_EXPLAIN_EXPLAIN_H
#define PERCAML_PASSES_EXPLAIN_EXPLAIN_H

#include "passes/passes.h"
#include "support/text.h"

// The user's source, with a note at each allocation and at each function that borrows. It takes the same program twice,
// each as it was lowered, and uses both up.
void explain_reuse(Text *output, Program *program, Program *spare, const PassOptions *options);

// Reports an error if a function marked [@@in_place] may allocate when its arguments are unique. The program is as it
// was lowered, and is used up.
void explain_check_promises(Program *program);

// Makes a program that has just been through `reuse` count how often each reuse finds its block shared.
void explain_add_profile(Program *program);

#endif
