// `main` runs the items of every unit in order, under a handler:
//
//   try <the units>; Stdlib.do_at_exit (); 0 with e -> (try Stdlib.report_uncaught e with _ -> 2)
//
// The bodies of the functions that this needs are written afterwards.

#include "frontend/lower/lower.h"

#include <string.h>

#include "frontend/lower/application.h"
#include "frontend/lower/binding.h"
#include "frontend/lower/code.h"
#include "frontend/lower/function.h"
#include "frontend/lower/module.h"
#include "frontend/lower/survey.h"

static Naming naming_of_unit(Lowering *lowering, const Unit *unit, bool is_last) {
  const char *name = unit->ident->name->text;
  bool is_stdlib = unit->is_library && strcmp(name, "Stdlib") == 0;
  Naming naming = {is_last ? "" : arena_format(lowering->arena, "%s.", name), .module_path = name};
  if (unit->is_library && !is_stdlib && strncmp(name, "Camlinternal", strlen("Camlinternal")) != 0)
    naming.module_path = arena_format(lowering->arena, "Stdlib.%s", name);
  return naming;
}

static void lower_unit(Lowering *lowering, const Unit *unit, bool is_last) {
  Binding *structure = binding_of_unit(lowering, unit);
  if (unit->is_library) table_put(lowering->arena, &lowering->library, unit->ident->name, structure);
  lowering->site.naming = naming_of_unit(lowering, unit, is_last);
  naming_enter_definition(lowering, unit->ident->name->text);
  lower_structure(lowering, unit->structure, structure);
}

static void write_exit(Lowering *lowering) {
  Program *program = lowering->program;
  Site *site = &lowering->site;
  site->builder.location = program->main->location;
  apply_stdlib(lowering, "do_at_exit", atom_int(0));
  code_return(lowering, ATOMS(program, atom_int(0)));

  Atom uncaught = label_enter(lowering, site->handler).items[0];
  site->handler = label_open_handler(lowering);
  code_pass_exit_on(lowering, uncaught);
  code_return(lowering, ATOMS(program, apply_stdlib(lowering, "report_uncaught", uncaught)));
  label_enter(lowering, site->handler);
  code_return(lowering, ATOMS(program, atom_int(2)));
}

static bool user_code_has_casts(Arena *arena, const TypedProgram *typed) {
  Survey survey = {.arena = arena};
  FOR_EACH(const Unit *, unit, typed->units)
    if (!unit->is_library) survey_structure(&survey, unit->structure);
  return survey.has_cast;
}

Program *lower_program(Context *context, const TypedProgram *typed, bool exit_unwinds) {
  Program *program = ir_program(context);
  Lowering *lowering = NEW(context->arena, Lowering);
  *lowering = (Lowering){.context = context, .arena = context->arena, .checker = typed->checker, .program = program};
  lowering->exit_unwinds = exit_unwinds;
  program->has_casts = user_code_has_casts(context->arena, typed);
  program->main = ir_function(program, intern(context, "main"), (Location){0});
  VECTOR_PUSH(context->arena, &program->main->results, KIND_INT);

  function_enter(lowering, program->main);
  lowering->site.frame = frame_create(lowering, NULL);
  lowering->site.handler = label_open_handler(lowering);
  lowering->site.is_module_level = true;
  FOR_EACH(const Unit *, unit, typed->units) lower_unit(lowering, unit, unit_index == typed->units.count - 1);
  write_exit(lowering);
  function_write_required(lowering);
  ir_add_function(program, program->main);
  return program;
}
