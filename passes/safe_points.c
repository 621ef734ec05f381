// Safe points: the places where finalisers run. A value dies inside a drop, where no OCaml code may run, since the
// other passes assume that a drop changes nothing. So its finaliser waits for the next thing that could notice:
//
//   let r = f(x) in load s.count   ==>   pc_gc_safe_point(); let r = f(x) in pc_gc_safe_point(); load s.count
//
// Only the user's functions get them, so a finaliser never finds a table or a buffer of the library half updated. A
// program that has no finaliser gets none.

#include "ir/build.h"
#include "ir/summary.h"
#include "ir/walk.h"
#include "passes/each_pass.h"

typedef struct Insertion {
  Program *program;
  const External *safe_point;
} Insertion;

static bool could_notice(const Term *term) {
  if (term->tag == TERM_TAIL) return true;
  if (term->tag != TERM_LET) return false;
  if (term->op.tag == OP_PRIMITIVE)
    return primitive_info(term->op.primitive)->effects & (EFFECT_READS | EFFECT_READS_ARRAY | EFFECT_READS_BYTES);
  return term->op.tag == OP_CALL || term->op.tag == OP_APPLY || term->op.tag == OP_EXTERNAL || term->op.tag == OP_LOAD;
}

static void insert(const Insertion *insertion, Term **place) {
  for (Term *term = *place; term; place = &term->next, term = term->next) {
    if (could_notice(term)) {
      Builder builder = {insertion->program, place, term->location};
      build_value(&builder, (Op){OP_EXTERNAL, .external = insertion->safe_point}, (Atoms){0}, KIND_INT);
      *builder.hole = term;
    }
    for (int i = 0; i < term_branch_count(term); i++) insert(insertion, term_branch(term, i));
  }
}

void safe_points_run(Program *program, const PassOptions *options) {
  (void)options;
  if (!ir_uses_external(program, "pc_gc_watch")) return;
  External safe_point = {intern(program->context, "pc_gc_safe_point"), .result = KIND_INT,
                         .effects = EFFECT_ANY & ~EFFECT_RAISES};
  Insertion insertion = {program, arena_copy(program->arena, &safe_point, sizeof safe_point)};
  FOR_EACH(Function *, function, program->functions)
    if (!function->is_library && !function->is_entry) insert(&insertion, &function->body);
}
