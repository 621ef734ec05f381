// `percaml build` and `percaml run`.

#include "driver/commands.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "driver/cache.h"
#include "driver/files.h"
#include "driver/guard.h"
#include "driver/inputs.h"
#include "driver/link.h"
#include "driver/pipeline.h"
#include "ir/interpreter/interpreter.h"

static Text build_code(Session *session) {
  return codegen_emit(pipeline_generate(session, pipeline_compile(session)), session->options.format);
}

static const char *build_executable(Session *session) {
  return link_executable(session, codegen_emit_parts(pipeline_generate(session, pipeline_compile(session))));
}

// The last source file without its extension, in the current folder.
static const char *default_output(Session *session) {
  static const char *const extensions[] = {[CODE_OBJECT] = "o", [CODE_ASSEMBLY] = "s", [CODE_LLVM] = "ll"};
  const char *source = VECTOR_LAST(session->inputs.sources), *stem = path_stem(session->arena, source);
  if (session->options.skip_link)
    return arena_format(session->arena, "%s.%s", stem, extensions[session->options.format]);
  bool is_one_file = session->inputs.sources.count == 1 && path_has_extension(source, ".ml .mll .mly .pir");
  return is_one_file && !path_is_folder(stem) ? stem : "a.out";
}

void command_build(Session *session) {
  const Options *options = &session->options;
  const char *output = options->output ? options->output : default_output(session);
  inputs_protect(session, output);
  inputs_protect(session, options->depfile);
  Text contents = options->skip_link ? build_code(session) : files_read(session, build_executable(session));
  if (options->depfile) {
    Text rule = inputs_dependency_rule(session, output);
    files_write(session, options->depfile, &rule, FILE_DATA);
  }
  files_write(session, output, &contents, options->skip_link ? FILE_DATA : FILE_EXECUTABLE);
}

// --- Running

// Ends with NULL, which is not counted. The program's name is that of its source.
static Strings program_arguments(Session *session) {
  Strings words = {0};
  VECTOR_PUSH(session->arena, &words, VECTOR_LAST(session->inputs.sources));
  FOR_EACH(const char *, argument, session->options.arguments) VECTOR_PUSH(session->arena, &words, argument);
  VECTOR_PUSH(session->arena, &words, NULL);
  words.count--;
  return words;
}

// Tidies up, for the user's program is about to start. Gives a descriptor that keeps the file, which may be temporary.
static int hand_over(Session *session, const char *path) {
  int file = path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
  if (path && file < 0) SESSION_ERROR(session, "Cannot read %s: %s", path, strerror(errno));
  session_report_times(session);
  guard_release();
  return file;
}

static _Noreturn void interpret(Session *session) {
  Program *program = pipeline_compile(session);
  int file = hand_over(session, link_shared_object(session));
  const char *library = arena_format(session->arena, "/proc/self/fd/%d", file);
  const Options *options = &session->options;
  Strings words = program_arguments(session);
  ir_interpret(program, &(InterpreterOptions){.stats = options->code.stats,
                                              .check_garbage_free = options->check_garbage_free,
                                              .atomic_counts = options->code.atomic_counts,
                                              .no_cycle_collector = options->code.no_cycle_collector,
                                              .argument_count = words.count,
                                              .arguments = (char **)words.items,
                                              .library_count = file >= 0,
                                              .libraries = &library});
}

static const char *find_or_build(Session *session) {
  const char *entry = cache_entry(session);
  if (entry && cache_use(entry)) return entry;
  const char *executable = build_executable(session);
  if (!entry) return executable;
  Text contents = files_read(session, executable);
  return cache_store(session, entry, &contents) ? entry : executable;
}

void command_run(Session *session) {
  if (session->options.interpret) interpret(session);
  int file = hand_over(session, find_or_build(session));
  fexecve(file, (char **)program_arguments(session).items, environ);
  SESSION_ERROR(session, "Cannot start the program: %s", strerror(errno));
}
