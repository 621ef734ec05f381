// A build tree has lib/percaml beside the executable, and an installed tree has it beside the executable's folder.
// Nothing else is remembered of either, so both can be moved.

#include "driver/session.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "driver/guard.h"

void session_find_installation(Session *session) {
  char path[PATH_MAX];
  ssize_t length = readlink("/proc/self/exe", path, sizeof path);
  if (length <= 0) SESSION_ERROR(session, "Cannot find percaml's own executable: /proc/self/exe is unreadable");
  session->executable = arena_string(session->arena, path, (size_t)length);
  char *folder = arena_string(session->arena, path, (size_t)length);
  for (int levels_up = 0; levels_up < 2 && strchr(folder, '/'); levels_up++) {
    *strrchr(folder, '/') = '\0';
    session->runtime_folder = arena_format(session->arena, "%s/lib/percaml", folder);
    session->library_folder = session_runtime_file(session, "stdlib");
    if (access(session->library_folder, F_OK) == 0) return;
  }
  SESSION_ERROR(session, "Cannot find the standard library: there is no %s", session->library_folder);
}

const char *session_runtime_file(const Session *session, const char *name) {
  return arena_format(session->arena, "%s/%s", session->runtime_folder, name);
}

static double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void session_enter_stage(Session *session, const char *name) {
  guard_name_stage(name);
  VECTOR_PUSH(session->arena, &session->stages, (Stage){name, seconds_now()});
}

static void print_time(const char *name, double seconds, double total) {
  fprintf(stderr, "%-16s %9.1f ms %5.1f%%\n", name, 1e3 * seconds, 100 * seconds / total);
}

// A stage that ran several times, as the checker does, gets one line.
void session_report_times(Session *session) {
  if (!session->options.time_passes || !session->stages.count) return;
  session_enter_stage(session, "total");
  const Stage *stages = session->stages.items;
  int last = session->stages.count - 1;
  double total = stages[last].start - stages[0].start;
  for (int i = 0; i < last; i++) {
    double seconds = 0;
    bool is_first = true;
    for (int j = 0; j < last; j++) {
      if (strcmp(stages[i].name, stages[j].name) != 0) continue;
      is_first &= j >= i;
      seconds += stages[j + 1].start - stages[j].start;
    }
    if (is_first) print_time(stages[i].name, seconds, total);
  }
  print_time(stages[last].name, total, total);
}

bool stream_wants_colour(FILE *stream) {
  const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
  return isatty(fileno(stream)) && !(refusal && *refusal) && !(terminal && !strcmp(terminal, "dumb"));
}
