// Inlines a small recursive function into itself, once. Most calls of a function like `size` or `fib` are those that
// return at once, and half of its levels then need no call.
//
// It only points the function's calls at a copy marked for inlining, whose own calls still go to the original. A
// function that allocates is left alone: its time goes elsewhere, and `tail-mod-cons` wants its calls as they are.

#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"
#include "passes/simplify/simplify.h"

enum { LARGEST_UNROLLED = 18 };

typedef struct Unrolling {
  Program *program;
  Function *function, *copy;
} Unrolling;

static void call_copy(Term *term, void *state) {
  Unrolling *unrolling = state;
  if (term->tag != TERM_LET || term->op.tag != OP_CALL || term->op.function != unrolling->function) return;
  if (!unrolling->copy) unrolling->copy = ir_clone_function(unrolling->program, unrolling->function);
  unrolling->copy->is_unrolled_copy = true;
  term->op.function = unrolling->copy;
}

void unroll_run(Program *program, const PassOptions *options) {
  if (simplify_inlining(options) == INLINING_NONE) return;
  ir_summarize(program);
  int count = program->functions.count;
  for (int i = 0; i < count; i++) {
    Function *function = program->functions.items[i];
    if (function->is_kept || function->inline_hint == INLINE_NEVER || function->summary.effects & EFFECT_ALLOCATES)
      continue;
    if (ir_size(function->body) <= LARGEST_UNROLLED)
      term_walk(function->body, call_copy, &(Unrolling){program, function, NULL});
  }
  if (program->functions.count > count) simplify_program(program, INLINING_UNROLLS);
}
