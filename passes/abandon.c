// Leaves to the system what would be freed only on the way out. Releasing a large structure visits all of it, and is
// wasted if the program then needs no memory.
//
//   let n = size(t) in drop t; print(n); do_at_exit()   ==>   let n = size(t) in %abandon(t); print(n); do_at_exit()
//
// That holds of a drop in `main` after which the program only computes and prints: it builds nothing, and does nothing
// that could tell whether a channel is still open. `%abandon` is still a drop under `--stats` and `--check-heap`.

#include <string.h>

#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"

// Functions and join points are taken to be idle until they are found to be busy.
typedef struct Abandoner {
  Arena *arena;
  Table busy;
  bool changed, rewrites;
} Abandoner;

static bool starts_with(const Name *name, const char *prefix) {
  return strncmp(name->text, prefix, strlen(prefix)) == 0;
}

static bool external_is_idle(const External *external) {
  static const char *const printers[] = {"pc_channel_write", "pc_channel_flush", "pc_format_", "pc_string_of_"};
  for (int i = 0; i < COUNT_OF(printers); i++)
    if (starts_with(external->symbol, printers[i])) return true;
  return !(external->effects & ~(EFFECT_RAISES | EFFECT_READS_BYTES));
}

static bool ends_the_program(const Function *function) {
  return name_is(function->name, "Stdlib.do_at_exit") || name_is(function->name, "Stdlib.report_uncaught");
}

static bool op_is_idle(const Abandoner *abandoner, const Op *op) {
  if (op->tag == OP_CALL) return ends_the_program(op->function) || !table_get(&abandoner->busy, op->function);
  if (op->tag == OP_EXTERNAL) return external_is_idle(op->external);
  return !(op_summary(op).effects & EFFECT_ALLOCATES);
}

static void note(Abandoner *abandoner, const void *code, bool is_idle) {
  if (is_idle || table_get(&abandoner->busy, code)) return;
  table_put(abandoner->arena, &abandoner->busy, code, code);
  abandoner->changed = true;
}

// Whether all is idle from this term on.
static bool visit(Abandoner *abandoner, Term *term) {
  if (term->tag == TERM_JUMP) return !table_get(&abandoner->busy, term->join);
  if (term->tag == TERM_JOIN) {
    note(abandoner, term->join, visit(abandoner, term->join->body));
    return visit(abandoner, term->next);
  }
  bool is_idle = !term->next || visit(abandoner, term->next);
  for (int i = 0; i < term_branch_count(term); i++) is_idle &= visit(abandoner, *term_branch(term, i));
  if (term->tag != TERM_LET && term->tag != TERM_TAIL) return is_idle;
  if (is_idle && abandoner->rewrites && term->op.tag == OP_DROP)
    term->op = (Op){OP_PRIMITIVE, .primitive = PRIMITIVE_ABANDON};
  return is_idle && op_is_idle(abandoner, &term->op);
}

// A user's C code may make blocks that have finalizers.
static void find_foreign_block(Term *term, void *is_found) {
  if (!term_has_op(term, OP_EXTERNAL) || !kind_is_counted(term->op.external->result)) return;
  *(bool *)is_found |= !starts_with(term->op.external->symbol, "pc_");
}

void abandon_run(Program *program, const PassOptions *options) {
  (void)options;
  bool release_has_effects = ir_uses_threads(program);
  FOR_EACH(Function *, function, program->functions)
    term_walk(function->body, find_foreign_block, &release_has_effects);
  if (release_has_effects) return;

  Arena arena = {0};
  Abandoner abandoner = {.arena = &arena};
  Components components = ir_call_components(program, &arena);
  FOR_EACH(Component, component, components) do {
      abandoner.changed = false;
      FOR_EACH(Function *, function, component.functions) note(&abandoner, function, visit(&abandoner, function->body));
    } while (abandoner.changed);
  abandoner.rewrites = true;
  visit(&abandoner, program->main->body);
  arena_release(&arena);
}
