// Whole-program facts: what each function may do, and which functions call each other.

#ifndef PERCAML_IR_SUMMARY_H
#define PERCAML_IR_SUMMARY_H

#include "ir/ir.h"

// Sets the `summary` of every function. The result depends only on the program's text, so it is never stored.
void ir_summarize(Program *program);

// What an operation itself may do, whatever catches its exceptions. Count operations do nothing.
Summary op_summary(const Op *op);
static inline bool op_may_raise(const Op *op) { return op_summary(op).effects & EFFECT_RAISES; }

Summary summary_union(Summary first, Summary second);

// Whether code with this summary may overwrite the place that `read`, a load or an array access, reads.
bool summary_may_overwrite(Summary summary, const Op *read);

// Whether it may look at that place.
bool summary_may_read(Summary summary, const Op *read);

// Whether the order of two computations can be observed.
bool summaries_conflict(Summary first, Summary second);

// Whether an operation can go when its results are unused.
bool op_is_removable(const Op *op);

// Whether the program may start a thread.
bool ir_uses_threads(const Program *program);
bool ir_uses_external(const Program *program, const char *symbol);

// The strongly connected components of the graph of direct calls, callees first.
typedef struct Component {
  Functions functions;
  bool is_cycle;
} Component;
typedef VECTOR(Component) Components;
Components ir_call_components(Program *program, Arena *arena);
// The same where making a closure counts as calling its code.
Components ir_mention_components(Program *program, Arena *arena);

// Which tail calls must take no stack: those that lie on a cycle of tail calls, where a tail call of an unknown
// closure may reach any entry. The others may be ordinary calls.
typedef struct TailCycles {
  Table component_of; // by function
  const void *unknown;
} TailCycles;
TailCycles ir_tail_cycles(Program *program, Arena *arena);

// A NULL callee is an unknown closure.
bool tail_call_is_on_cycle(const TailCycles *cycles, const Function *caller, const Function *callee);

#endif
