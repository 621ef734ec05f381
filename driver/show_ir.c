// `percaml ir`.

#include "driver/commands.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "driver/diff.h"
#include "driver/files.h"
#include "driver/inputs.h"
#include "driver/page.h"
#include "driver/pipeline.h"
#include "ir/text/print.h"
#include "support/spelling.h"

typedef struct Viewer {
  Session *session;
  Program *program;
  PrintOptions view;
  bool colour;
  Text output;
  int functions_shown;
} Viewer;

void command_list_passes(const Session *session) {
  static const char *const needs[] = {
      [PASS_REQUIRED] = "", [PASS_OPTIONAL] = "optional", [PASS_OPTIMIZES] = "-O2", [PASS_FOR_CELLS] = ""};
  for (int i = 0; i < pass_count(); i++)
    if (pass_is_enabled(i, &session->options.passes))
      printf("%-14s %-9s %s\n", pass_at(i)->name, needs[pass_at(i)->need], pass_at(i)->description);
}

// Only a whole program reads back, so that is what goes into a .pir file, also by way of the shell's `>`.
static bool wants_whole_program(const Session *session) {
  if (session->options.library || session->options.only || session->inputs.is_ir) return true;
  if (session->options.output) return path_has_extension(session->options.output, ".pir");
  char path[PATH_MAX] = "";
  return readlink("/proc/self/fd/1", path, sizeof path - 1) > 0 && path_has_extension(path, ".pir");
}

static Text print(Viewer *viewer) {
  Text text = {.arena = viewer->session->arena};
  session_enter_stage(viewer->session, "print IR");
  viewer->functions_shown += ir_print(&text, viewer->program, viewer->view);
  return text;
}

// The first line of a whole program names its stage.
static bool has_header(const Viewer *viewer) { return !viewer->view.user_only && !viewer->view.only; }

static const char *without_header(const Viewer *viewer, const Text *text) {
  return has_header(viewer) ? strchrnul(text_string(text), '\n') : text_string(text);
}

static void add_heading(Viewer *viewer) {
  text_format(&viewer->output, "%s=== %s\n", viewer->output.length ? "\n" : "", viewer->program->stage->text);
}

static void show_stage(Viewer *viewer) {
  if (viewer->session->options.all && !has_header(viewer)) add_heading(viewer);
  Text text = print(viewer);
  text_add_bytes(&viewer->output, text.bytes, text.length);
}

static void show_change(Viewer *viewer, int position) {
  Session *session = viewer->session;
  Text before = print(viewer);
  pipeline_advance(session, viewer->program, position);
  Text after = print(viewer);
  DiffLines lines = diff_lines(session->context, without_header(viewer, &before), without_header(viewer, &after));
  add_heading(viewer);
  diff_print(&viewer->output, lines, viewer->colour);
}

static void show_stages(Viewer *viewer) {
  Session *session = viewer->session;
  const Options *options = &session->options;
  int first = pipeline_position(viewer->program);
  int last = options->after ? pass_position(options->after) : pass_count() - 1;
  if (last < first + (options->diff && options->after))
    SESSION_ERROR(session, "The input starts after the pass %s, so there is nothing to show for %s",
                  pass_at(first)->name, options->after);
  bool shows_each = options->all || (options->diff && !options->after);
  for (int position = first; position <= last; position++) {
    bool is_shown = shows_each ? position == first || pass_is_enabled(position, &options->passes) : position == last;
    if (is_shown && options->diff && position > first) show_change(viewer, position);
    pipeline_advance(session, viewer->program, position);
    if (is_shown && !options->diff) show_stage(viewer);
  }
}

static _Noreturn void report_no_function(Session *session, const Program *program) {
  Strings names = {0};
  FOR_EACH(const Function *, function, program->functions) VECTOR_PUSH(session->arena, &names, function->name->text);
  SESSION_ERROR(session, "There is no function %s after the pass %s%s", session->options.only, program->stage->text,
                spelling_hint(session->arena, session->options.only, names.items, names.count));
}

void command_ir(Session *session) {
  const Options *options = &session->options;
  const char *path = options->html ? options->html : options->output ? options->output : "-";
  inputs_protect(session, path);
  Viewer viewer = {.session = session, .program = pipeline_load(session), .output.arena = session->arena};
  viewer.colour = !strcmp(path, "-") && stream_wants_colour(stdout);
  viewer.view = (PrintOptions){!wants_whole_program(session), options->only, viewer.colour && !options->diff};
  if (options->html) {
    viewer.output = page_build(session, viewer.program);
  } else {
    show_stages(&viewer);
    if (options->only && !viewer.functions_shown) report_no_function(session, viewer.program);
  }
  files_write(session, path, &viewer.output, FILE_DATA);
}
