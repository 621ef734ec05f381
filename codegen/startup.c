// Every member of a PcProgram is one word, so it is emitted as an array, filled in by the members' offsets.

#include "codegen/startup.h"

#include <stddef.h>
#include <string.h>

#include "codegen/closure.h"
#include "codegen/data.h"

static Value begin_c_function(Generator *generator, const char *name, LLVMTypeRef result, LLVMTypeRef first) {
  LLVMTypeRef parameters[] = {first, generator->pointer};
  begin_function(generator, add_function(generator, name, LLVMFunctionType(result, parameters, 2, false)));
  return generator->function;
}

static Value define_run(Generator *generator) {
  Value function = begin_c_function(generator, "program.run", generator->word, generator->pointer);
  const Routine *main = routine_of(generator, generator->program->main);
  LLVMBuildRet(generator->builder, emit_call(generator, &main->signature, main->value, (Values){0}));
  return function;
}

// Walks a table of the addresses of the counted globals, which ends with 0.
static Value define_visit_globals(Generator *generator) {
  Values places = {0};
  for (int i = generator->program->globals.count - 1; i >= 0; i--) {
    const Global *global = generator->program->globals.items[i];
    if (kind_is_counted(global->kind))
      VECTOR_PUSH(generator->arena, &places, constant_address(generator, data_global(generator, global)));
  }
  VECTOR_PUSH(generator->arena, &places, constant_word(generator, 0));
  Value table = constant_address(generator, data_define_words(generator, "program.globals", places));

  LLVMBuilderRef builder = generator->builder;
  Value function = begin_c_function(generator, "program.visit_globals", generator->nothing, generator->pointer);
  Label start = current_label(generator), test = new_label(generator, "test");
  Label visit = new_label(generator, "visit"), done = new_label(generator, "done");
  LLVMBuildBr(builder, test);

  begin_label(generator, test);
  Value cursor = LLVMBuildPhi(builder, generator->word, "cursor");
  Value place = emit_load(generator, generator->word, emit_place(generator, cursor, 0), ALIAS_ANYTHING);
  emit_branch(generator, emit_is_nonzero(generator, place), ODDS_UNKNOWN, visit, done);

  begin_label(generator, visit);
  Value value = emit_load(generator, generator->word, emit_place(generator, place, 0), ALIAS_GLOBAL);
  LLVMTypeRef visitor = LLVMFunctionType(generator->nothing, &generator->word, 1, false);
  LLVMBuildCall2(builder, visitor, LLVMGetParam(function, 1), &value, 1, "");
  Value next = LLVMBuildAdd(builder, cursor, constant_word(generator, sizeof(PcValue)), "");
  LLVMAddIncoming(cursor, (Value[]){table, next}, (Label[]){start, visit}, 2);
  LLVMBuildBr(builder, test);

  begin_label(generator, done);
  LLVMBuildRetVoid(builder);
  return function;
}

static Value define_program(Generator *generator) {
  Value words[sizeof(PcProgram) / sizeof(PcValue)];
  for (int i = 0; i < COUNT_OF(words); i++) words[i] = constant_word(generator, 0);
#define MEMBER(name) words[offsetof(PcProgram, name) / sizeof(PcValue)]
  MEMBER(main) = constant_address(generator, define_run(generator));
  MEMBER(visit_globals) = constant_address(generator, define_visit_globals(generator));
  MEMBER(apply) = constant_address(generator, closure_define_runtime_apply(generator));
  MEMBER(partial_code) = constant_address(generator, closure_define_partial_code(generator));
  closure_define_appliers(generator);
  data_fill_constants(generator);

  // Only now is the table of layouts complete.
  const LayoutTable *table = generator->layouts;
  size_t layouts_size = sizeof(PcLayout) * (size_t)table->layouts.count;
  size_t fields_size = sizeof(PcField) * (size_t)table->fields.count;
  Value layouts = data_define_bytes(generator, "program.layouts", table->layouts.items, layouts_size);
  Value fields = data_define_bytes(generator, "program.fields", table->fields.items, fields_size);
  MEMBER(layouts) = constant_address(generator, layouts);
  MEMBER(layout_count) = constant_word(generator, table->layouts.count);
  MEMBER(fields) = constant_address(generator, fields);
  if (table->cycles.are_possible) {
    LLVMTypeRef type = LLVMFunctionType(generator->nothing, NULL, 0, false);
    MEMBER(collect) = constant_address(generator, LLVMAddFunction(generator->module, "pc_collect", type));
  }
  int64_t options;
  memcpy(&options, &generator->runtime_options, sizeof options);
  MEMBER(options) = constant_word(generator, options);
#undef MEMBER
  return data_define_words(generator, "program.description", (Values){words, COUNT_OF(words), 0});
}

void startup_define(Generator *generator) {
  Value program = define_program(generator);
  LLVMTypeRef c_int = LLVMInt32TypeInContext(generator->context);
  Value main = begin_c_function(generator, "main", c_int, c_int);
  LLVMSetLinkage(main, LLVMExternalLinkage);
  Values arguments = VALUES(generator, program, LLVMGetParam(main, 0), LLVMGetParam(main, 1));
  LLVMBuildRet(generator->builder, emit_c_call(generator, "pc_run", c_int, arguments));
}
