// The C compiler knows how to link, but spends longer on it than percaml spends on a small program. So when there is no
// C to compile, and the C library's start-up files are where they were when percaml was built, the linker is called
// directly. Otherwise, or if $CC is set, the C compiler does it all.

#include "driver/link.h"

#include <stdlib.h>
#include <unistd.h>

#include "driver/files.h"
#include "driver/tool.h"

#define DIRECT_LINKER "ld.gold"

static bool has_native_inputs(const Session *session) {
  return session->inputs.native.count || session->options.link_flags.count;
}

static const char *chosen_c_compiler(void) {
  const char *name = getenv("CC");
  return name && *name ? name : NULL;
}

static ToolCall c_compiler(Session *session) {
  ToolCall call = {.session = session, .role = "the linker"};
  const char *usual =
      tool_is_installed(session->arena, "cc") || !tool_is_installed(session->arena, "clang-19") ? "cc" : "clang-19";
  tool_add(&call, chosen_c_compiler() ? chosen_c_compiler() : usual, "-O2", NULL);
  tool_add(&call, "-I", session_runtime_file(session, "include"), NULL);
  if (session->options.code.debug) tool_add(&call, "-gdwarf-4", NULL);
  return call;
}

// A library is looked for at run time where it was found at link time.
static void add_native_inputs(ToolCall *call) {
  Session *session = call->session;
  tool_add_all(call, session->inputs.native);
  FOR_EACH(const char *, flag, session->options.link_flags) {
    tool_add(call, flag, NULL);
    char *folder = flag[1] == 'L' ? realpath(flag + 2, NULL) : NULL;
    if (folder) tool_add(call, "-Xlinker", arena_format(session->arena, "-rpath=%s", folder), NULL);
    free(folder);
  }
}

static bool can_link_directly(Session *session) {
  return !has_native_inputs(session) && !chosen_c_compiler() && tool_is_installed(session->arena, DIRECT_LINKER) &&
         access(LIBC_FOLDER "/crt1.o", R_OK) == 0 && access(GCC_FOLDER "/crtbegin.o", R_OK) == 0;
}

static void add_objects(ToolCall *call, ObjectFiles objects) {
  FOR_EACH(Text, object, objects) {
    const char *path = files_scratch_path(call->session, arena_format(call->session->arena, "part%d.o", object_index));
    files_write(call->session, path, &object, FILE_DATA);
    tool_add(call, path, NULL);
  }
}

const char *link_executable(Session *session, ObjectFiles objects) {
  session_enter_stage(session, "link");
  const char *executable = files_scratch_path(session, "program");
  const char *runtime = session_runtime_file(session, "libpercaml.a");

  ToolCall call = {.session = session, .role = "the linker"};
  if (can_link_directly(session)) {
    tool_add(&call, DIRECT_LINKER, "--gc-sections", "--as-needed", "--eh-frame-hdr", "--hash-style=gnu", NULL);
    tool_add(&call, "-dynamic-linker", "/lib64/ld-linux-x86-64.so.2", "-L" LIBC_FOLDER, "-L" GCC_FOLDER, NULL);
    tool_add(&call, LIBC_FOLDER "/crt1.o", LIBC_FOLDER "/crti.o", GCC_FOLDER "/crtbegin.o", NULL);
    add_objects(&call, objects);
    tool_add(&call, runtime, "-lmimalloc", "-lffi", "-lm", "-lc", "-lgcc", GCC_FOLDER "/crtend.o",
             LIBC_FOLDER "/crtn.o", NULL);
  } else {
    call = c_compiler(session);
    tool_add(&call, "-no-pie", "-pthread", "-Wl,--gc-sections", NULL);
    add_objects(&call, objects);
    add_native_inputs(&call);
    tool_add(&call, runtime, "-Wl,--as-needed", "-lmimalloc", "-lffi", "-lm", NULL);
  }
  tool_add(&call, "-o", executable, NULL);
  tool_run(&call);
  return executable;
}

const char *link_shared_object(Session *session) {
  if (!has_native_inputs(session)) return NULL;
  const char *path = files_scratch_path(session, "externals.so");
  ToolCall call = c_compiler(session);
  tool_add(&call, "-shared", "-fPIC", "-Wl,--no-as-needed,--whole-archive", NULL);
  add_native_inputs(&call);
  tool_add(&call, "-Wl,--no-whole-archive", "-lm", "-o", path, NULL);
  tool_run(&call);
  return path;
}
