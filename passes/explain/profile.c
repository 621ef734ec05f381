// `--profile-reuse`. Each token gets a companion that says whether its block was unique, which follows it through join
// points. Each construction with a token hands the companion to the runtime, with the number of its line.
//
//   let ru = drop_reuse xs in        let unique = is_unique(xs) in let ru = drop_reuse xs in
//   Cons@ru(y, ys)             ==>   pc_profile_note(0, "a.ml:3", unique); Cons@ru(y, ys)

#include "ir/build.h"
#include "ir/walk.h"
#include "passes/explain/explain.h"

enum { NO_TOKEN = 2 }; // the companion of a path that brings no token: neither false nor true

typedef struct Profiler {
  Program *program;
  const External *note;
  Table companions; // by token
  Table lines;      // by their text: their number, plus one
} Profiler;

static const External *runtime_function(Program *program, const char *symbol, const Kind *parameters, int count) {
  External *external = NEW(program->arena, External);
  *external =
      (External){.symbol = intern(program->context, symbol), .result = KIND_INT, .effects = EFFECT_WRITES_BYTES};
  for (int i = 0; i < count; i++) VECTOR_PUSH(program->arena, &external->parameters, parameters[i]);
  return external;
}

static Atom companion_of(const Profiler *profiler, const Var *token) {
  return token ? atom_var(table_get(&profiler->companions, token)) : atom_int(NO_TOKEN);
}

static void build_note(Profiler *profiler, Builder *out, const Term *construct) {
  Program *program = profiler->program;
  if (!construct->location.source) return;
  Position position = source_position(construct->location.source, construct->location.start);
  const Name *line = intern(program->context, arena_format(program->arena, "%s:%d", position.path, position.line));
  if (!table_get(&profiler->lines, line))
    table_put(program->arena, &profiler->lines, line, (void *)(intptr_t)(profiler->lines.count + 1));
  Atoms operands = ATOMS(program, atom_int((intptr_t)table_get(&profiler->lines, line) - 1), ir_string(program, line),
                         companion_of(profiler, construct->op.token));
  build_value(out, (Op){OP_EXTERNAL, .external = profiler->note}, operands, KIND_INT);
}

static void instrument(Profiler *profiler, Term **place) {
  Program *program = profiler->program;
  for (Term *term; (term = *place); place = &term->next) {
    Builder out = {program, place, term->location};
    if (term_has_op(term, OP_DROP_REUSE))
      table_put(program->arena, &profiler->companions, term->results.items[0],
                build_primitive(&out, PRIMITIVE_IS_UNIQUE, ATOMS(program, term->operands.items[0])).var);
    if (term_has_op(term, OP_CONSTRUCT) && term->op.token) build_note(profiler, &out, term);
    *out.hole = term;
    if (term->tag == TERM_JOIN)
      FOR_EACH(Var *, parameter, term->join->parameters) {
        if (parameter->kind != KIND_TOKEN) continue;
        VECTOR_PUSH(program->arena, &term->join->parameters, ir_var(program, NULL, KIND_INT));
        table_put(program->arena, &profiler->companions, parameter, VECTOR_LAST(term->join->parameters));
      }
    if (term->tag == TERM_JUMP)
      FOR_EACH(Atom, argument, term->operands)
        if (atom_kind(argument) == KIND_TOKEN)
          VECTOR_PUSH(program->arena, &term->operands, companion_of(profiler, atom_as_var(argument)));
    for (int i = 0; i < term_branch_count(term); i++) instrument(profiler, term_branch(term, i));
  }
}

void explain_add_profile(Program *program) {
  static const Kind parameters[] = {KIND_INT, KIND_POINTER, KIND_INT};
  Profiler profiler = {.program = program, .note = runtime_function(program, "pc_profile_note", parameters, 3)};
  FOR_EACH(Function *, function, program->functions) instrument(&profiler, &function->body);

  Term *body = program->main->body;
  Builder out = {program, &program->main->body, body->location};
  Op start = {OP_EXTERNAL, .external = runtime_function(program, "pc_profile_start", parameters, 1)};
  build_value(&out, start, ATOMS(program, atom_int(profiler.lines.count)), KIND_INT);
  *out.hole = body;
}
