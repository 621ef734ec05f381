// The entry point of each pass. What it does is told at the top of its file.

#ifndef PERCAML_PASSES_EACH_PASS_H
#define PERCAML_PASSES_EACH_PASS_H

#include "passes/passes.h"

void closure_run(Program *program, const PassOptions *options);
void safe_points_run(Program *program, const PassOptions *options);
void simplify_run(Program *program, const PassOptions *options);
void inline_run(Program *program, const PassOptions *options);
void specialize_run(Program *program, const PassOptions *options);
void unbox_run(Program *program, const PassOptions *options);
void visit_order_run(Program *program, const PassOptions *options);
void unroll_run(Program *program, const PassOptions *options);
void inline_entries_run(Program *program, const PassOptions *options);
void sink_run(Program *program, const PassOptions *options);
void move_run(Program *program, const PassOptions *options);
void tail_mod_cons_run(Program *program, const PassOptions *options);
void cells_run(Program *program, const PassOptions *options);
void hold_run(Program *program, const PassOptions *options);
void borrow_run(Program *program, const PassOptions *options);
void perceus_run(Program *program, const PassOptions *options);
void reuse_run(Program *program, const PassOptions *options);
void drop_spec_run(Program *program, const PassOptions *options);
void reuse_spec_run(Program *program, const PassOptions *options);
void abandon_run(Program *program, const PassOptions *options);

#endif
