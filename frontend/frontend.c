#include "frontend/frontend.h"

#include "frontend/typing/loader.h"
#include "frontend/typing/print_signature.h"

TypedProgram *frontend_check(Context *context, const FrontendOptions *options) {
  Checker *checker = NEW(context->arena, Checker);
  checker->context = context;
  checker->arena = context->arena;
  predefined_create(checker);
  loader_create(checker, options->library, options->check_only);
  for (int i = 0; i < options->path_count; i++) loader_add_path(checker, options->paths[i]);
  TypedProgram *program = NEW(context->arena, TypedProgram);
  program->checker = checker;
  Units units = loader_check_all(checker);
  program->has_promises = checker->has_promises;
  FOR_EACH(Unit *, unit, units) VECTOR_PUSH(context->arena, &program->units, unit);
  return program;
}

void frontend_print_types(const TypedProgram *program, FILE *output) {
  Units units = loader_user_units(program->checker);
  FOR_EACH(const Unit *, unit, units) {
    if (units.count > 1) fprintf(output, "%s(* %s *)\n", unit_index ? "\n" : "", unit->ident->name->text);
    const char *text = print_signature(program->checker, unit->type->signature);
    if (*text) fprintf(output, "%s\n", text);
  }
}
