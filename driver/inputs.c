// A file's extension gives its kind. One with no known extension is left for the front end to refuse.

#include "driver/inputs.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "driver/files.h"
#include "driver/tool.h"

#define OCAML_EXTENSIONS ".ml .mli .mll .mly"

static void add_folder(Session *session, const char *folder) {
  Strings *sources = &session->inputs.sources, entries = files_in_folder(session->arena, folder);
  int before = sources->count;
  FOR_EACH(const char *, path, entries)
    if (path_has_extension(path, OCAML_EXTENSIONS)) VECTOR_PUSH(session->arena, sources, path);
  if (sources->count == before) SESSION_ERROR(session, "The folder %s holds no OCaml file", folder);
}

// Compiled code names what it needs from OCaml's runtime. A C file is stopped by the headers that it includes.
static void reject_ocaml_stub(Session *session, const char *path) {
  static const char *const prefixes[] = {"caml_alloc",         "caml_copy_",  "caml_callback",
                                         "caml_failwith",      "caml_raise",  "caml_invalid_argument",
                                         "caml_string_length", "caml_modify", "caml_state"};
  Text contents = files_read(session, path);
  if (!contents.length) return;
  const char *end = contents.bytes + contents.length;
  for (const char *nul = contents.bytes; (nul = memmem(nul, end - nul, "\0caml_", 6)); nul++)
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
      if (strncmp(nul + 1, prefixes[i], strlen(prefixes[i])) == 0)
        SESSION_ERROR(session, "%s uses %s from OCaml's C interface, which percaml does not have. Use percaml.h", path,
                      nul + 1);
}

void inputs_collect(Session *session) {
  Inputs *inputs = &session->inputs;
  FOR_EACH(const char *, path, session->options.inputs) {
    if (access(path, R_OK) != 0) SESSION_ERROR(session, "Cannot read %s: %s", path, strerror(errno));
    if (path_is_folder(path)) {
      add_folder(session, path);
    } else if (path_has_extension(path, ".c .o .a .so")) {
      if (!path_has_extension(path, ".c")) reject_ocaml_stub(session, path);
      VECTOR_PUSH(session->arena, &inputs->native, path);
    } else {
      VECTOR_PUSH(session->arena, &inputs->sources, path);
      inputs->is_ir |= path_has_extension(path, ".pir");
    }
  }
  if (!inputs->sources.count) SESSION_ERROR(session, "None of the input files is OCaml");
  if (inputs->is_ir && inputs->sources.count > 1)
    SESSION_ERROR(session, "A .pir file is a whole program, and takes no other source file");
}

Strings inputs_generate_sources(Session *session) {
  Arena *arena = session->arena;
  Strings sources = {0};
  FOR_EACH(const char *, path, session->inputs.sources) {
    if (!path_has_extension(path, ".mll .mly")) {
      VECTOR_PUSH(arena, &sources, path);
      continue;
    }
    const char *prefix = files_scratch_path(session, path_stem(arena, path));
    const char *implementation = arena_format(arena, "%s.ml", prefix);
    VECTOR_PUSH(arena, &sources, implementation);
    ToolCall call = {.session = session, .role = arena_format(arena, "the generator for %s", path)};
    if (path_has_extension(path, ".mll")) {
      tool_add(&call, "ocamllex", "-q", "-o", implementation, path, NULL);
    } else {
      tool_add(&call, "ocamlyacc", "-b", prefix, path, NULL);
      VECTOR_PUSH(arena, &sources, arena_format(arena, "%s.mli", prefix));
    }
    tool_run(&call);
  }
  return sources;
}

static bool is_among(const struct stat *file, Strings paths) {
  struct stat other;
  FOR_EACH(const char *, path, paths)
    if (stat(path, &other) == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino) return true;
  return false;
}

void inputs_protect(Session *session, const char *output) {
  struct stat file;
  if (!output || stat(output, &file) != 0 || !S_ISREG(file.st_mode)) return;
  if (path_has_extension(output, OCAML_EXTENSIONS " .c .h") || is_among(&file, session->inputs.sources) ||
      is_among(&file, session->inputs.native))
    SESSION_ERROR(session, "The output would overwrite the source file %s", output);
}

static void add_escaped(Text *rule, const char *path) {
  for (; *path; path++) {
    if (strchr(" #:", *path)) text_add_char(rule, '\\');
    if (*path == '$') text_add_char(rule, '$');
    text_add_char(rule, *path);
  }
}

static void add_dependencies(Text *rule, Strings paths) {
  FOR_EACH(const char *, path, paths) {
    text_add(rule, " \\\n  ");
    add_escaped(rule, path);
  }
}

Text inputs_dependency_rule(Session *session, const char *target) {
  Text rule = {.arena = session->arena};
  add_escaped(&rule, target);
  text_add_char(&rule, ':');
  add_dependencies(&rule, session->inputs.sources);
  add_dependencies(&rule, session->inputs.native);
  add_dependencies(&rule, (Strings){&session->executable, 1, 1});
  text_add_char(&rule, '\n');
  return rule;
}
