#include "passes/passes.h"

#include <string.h>

#include "passes/each_pass.h"

static const Pass passes[] = {
    {"lower", "the typed tree as core IR", PASS_REQUIRED, NULL},
    {"closure", "lift local functions, and build closures for those used as values", PASS_REQUIRED, closure_run},
    {"safe-points", "mark where finalisers may run", PASS_REQUIRED, safe_points_run},
    {"simplify", "propagate what is known, and remove what is unused", PASS_OPTIONAL, simplify_run},
    {"inline", "inline small and once-called functions", PASS_OPTIMIZES, inline_run},
    {"specialize", "copy functions for known closures and kinds", PASS_OPTIMIZES, specialize_run},
    {"unbox", "pass numbers unboxed, and short-lived blocks as their fields", PASS_OPTIMIZES, unbox_run},
    {"visit-order", "walk a tree in the order in which it lies in memory", PASS_OPTIMIZES, visit_order_run},
    {"unroll", "inline a small recursive function into itself, once", PASS_OPTIMIZES, unroll_run},
    {"inline-entries", "inline functions into the code of their closures", PASS_OPTIMIZES, inline_entries_run},
    {"sink", "sink allocations into the branches that use them", PASS_OPTIMIZES, sink_run},
    {"move", "move a value out of a place that is about to be overwritten", PASS_OPTIMIZES, move_run},
    {"tail-mod-cons", "turn recursion under a constructor into a loop", PASS_OPTIONAL, tail_mod_cons_run},
    {"cells", "split blocks into cells of one size, for constant-time counting", PASS_FOR_CELLS, cells_run},
    {"hold", "hold a shared tree during its walk, so that its parts can be lent", PASS_OPTIMIZES, hold_run},
    {"borrow", "infer borrowed parameters", PASS_OPTIONAL, borrow_run},
    {"perceus", "insert dup and drop", PASS_REQUIRED, perceus_run},
    {"reuse", "pair drops with allocations of the same size", PASS_OPTIONAL, reuse_run},
    {"drop-spec", "inline drops of matched blocks, and fuse them with dups", PASS_OPTIONAL, drop_spec_run},
    {"reuse-spec", "store only the fields that a reuse changes", PASS_OPTIONAL, reuse_spec_run},
    {"abandon", "skip the releases after which the program only prints", PASS_OPTIMIZES, abandon_run},
};

int pass_count(void) { return COUNT_OF(passes); }

const Pass *pass_at(int position) { return &passes[position]; }

int pass_position(const char *name) {
  for (int position = 0; position < pass_count(); position++)
    if (strcmp(passes[position].name, name) == 0) return position;
  return -1;
}

bool pass_is_enabled(int position, const PassOptions *options) {
  PassNeed need = passes[position].need;
  if (need == PASS_FOR_CELLS) return options->cell_words;
  return need == PASS_REQUIRED ||
         (!(options->disabled >> position & 1) && (need == PASS_OPTIONAL || options->optimize));
}

void pass_run(int position, Program *program, const PassOptions *options) {
  if (passes[position].run && pass_is_enabled(position, options)) passes[position].run(program, options);
  program->stage = intern(program->context, passes[position].name);
}
