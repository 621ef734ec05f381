// The checker's entry point and its messages, which show the faulty function up to the fault.

#include "ir/check/check.h"

#include "ir/check/checker.h"
#include "ir/summary.h"
#include "ir/text/print.h"
#include "support/diagnostic.h"

void checker_fail(Checker *checker, const Var *var, const char *format, ...) {
  const Program *program = checker->program;
  va_list arguments;
  va_start(arguments, format);
  const char *message = arena_vformat(program->arena, format, arguments);
  va_end(arguments);
  arena_release(checker->arena);

  const Term *term = checker->term;
  Excerpt excerpt = ir_excerpt(program, checker->function, term, var);
  report_error(program->context, term && term->location.source ? term->location : checker->function->location,
               "Invalid IR after %s, in function %s: %s%s%s\n%s  (* <-- here *)", program->stage->text,
               excerpt.function, excerpt.variable, var ? " " : "", message, excerpt.lines);
}

void ir_check(Program *program) {
  Arena arena = {0};
  Checker checker = {.program = program, .arena = &arena};
  check_form(&checker);
  if (program->is_counted) {
    ir_summarize(program);
    check_ownership(&checker);
  }
  arena_release(&arena);
}
