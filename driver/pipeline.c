// Each stage is entered by name, so that it can be timed, and blamed if it crashes.

#include "driver/pipeline.h"

#include "driver/files.h"
#include "driver/inputs.h"
#include "frontend/lower/lower.h"
#include "ir/check/check.h"
#include "ir/text/parse.h"
#include "passes/explain/explain.h"
#include "support/source_file.h"

static TypedProgram *check_sources(Session *session, bool check_only) {
  session_enter_stage(session, "parse and type");
  Strings paths = inputs_generate_sources(session);
  FrontendOptions options = {paths.items, paths.count, session->library_folder, check_only};
  return frontend_check(session->context, &options);
}

static Program *read_ir(Session *session) {
  Context *context = session->context;
  session_enter_stage(session, "read IR");
  const Source *source = source_load(context, session->inputs.sources.items[0]);
  Program *program = ir_parse(context, source);
  int position = options_find_pass(context, ir_header_location(source), program->stage->text);
  if (program->is_counted != (position >= pass_position("perceus")))
    report_error(context, ir_header_location(source), "A program is %s after the pass %s",
                 program->is_counted ? "not yet counted" : "counted", program->stage->text);
  if (session->options.passes.cell_words && position >= pass_position("cells"))
    report_error(context, ir_header_location(source),
                 "--memory=constant-time needs a program from before the pass cells");
  return program;
}

// The check compiles the program in a way of its own, so its verdict owes nothing to the options.
static void check_promises(Session *session, const TypedProgram *typed) {
  if (!typed->has_promises) return;
  session_enter_stage(session, "check promises");
  explain_check_promises(lower_program(session->context, typed, false));
}

// With the library's implementations this time, and without the warnings that were already shown.
static const TypedProgram *check_sources_again(Session *session) {
  FILE *messages = session->context->messages;
  session->context->messages = NULL;
  const TypedProgram *typed = check_sources(session, false);
  session->context->messages = messages;
  return typed;
}

void pipeline_check(Session *session) {
  if (session->inputs.is_ir) {
    read_ir(session);
    return;
  }
  const TypedProgram *typed = check_sources(session, true);
  if (typed->has_promises) check_promises(session, check_sources_again(session));
  if (session->options.print_types) frontend_print_types(typed, stdout);
}

static void verify(Session *session, Program *program) {
  if (!session->options.verify_ir) return;
  session_enter_stage(session, "verify-ir");
  ir_check(program);
}

Program *pipeline_load(Session *session) {
  if (session->inputs.is_ir) return read_ir(session);
  const TypedProgram *typed = check_sources(session, false);
  check_promises(session, typed);
  session_enter_stage(session, "lower");
  Program *program = lower_program(session->context, typed, session->options.code.stats);
  verify(session, program);
  return program;
}

void pipeline_explain(Session *session) {
  if (session->inputs.is_ir) SESSION_ERROR(session, "percaml explain takes OCaml sources, not printed IR");
  const TypedProgram *typed = check_sources(session, false);
  session_enter_stage(session, "explain");
  Text listing = {.arena = session->arena};
  Program *program = lower_program(session->context, typed, false);
  explain_reuse(&listing, program, lower_program(session->context, typed, false), &session->options.passes);
  verify(session, program);
  fputs(text_string(&listing), stdout);
}

int pipeline_position(const Program *program) { return pass_position(program->stage->text); }

void pipeline_advance(Session *session, Program *program, int position) {
  const PassOptions *options = &session->options.passes;
  for (int next = pipeline_position(program) + 1; next <= position; next++) {
    bool is_enabled = pass_is_enabled(next, options);
    if (is_enabled) session_enter_stage(session, pass_at(next)->name);
    pass_run(next, program, options);
    if (session->options.profile_reuse && next == pass_position("reuse")) explain_add_profile(program);
    if (is_enabled) verify(session, program);
  }
}

Program *pipeline_compile(Session *session) {
  Program *program = pipeline_load(session);
  pipeline_advance(session, program, pass_count() - 1);
  return program;
}

Generator *pipeline_generate(Session *session, Program *program) {
  session_enter_stage(session, "codegen");
  CodegenOptions options = session->options.code;
  if (options.optimize) options.runtime_bitcode = files_read(session, session_runtime_file(session, "inline.bc"));
  Generator *generator = codegen_translate(program, &options);
  session_enter_stage(session, "LLVM");
  return generator;
}
