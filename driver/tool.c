// A tool gets no standard input and no standard output: both belong to the program that `percaml run` is to start.

#include "driver/tool.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "driver/guard.h"

void tool_add(ToolCall *call, ...) {
  va_list words;
  va_start(words, call);
  for (const char *word; (word = va_arg(words, const char *));) VECTOR_PUSH(call->session->arena, &call->words, word);
  va_end(words);
}

void tool_add_all(ToolCall *call, Strings words) {
  FOR_EACH(const char *, word, words) tool_add(call, word, NULL);
}

bool tool_is_installed(Arena *arena, const char *program) {
  const char *path = getenv("PATH");
  char *rest = arena_format(arena, "%s", path ? path : "/usr/bin:/bin");
  for (const char *folder; (folder = strsep(&rest, ":"));)
    if (access(arena_format(arena, "%s/%s", *folder ? folder : ".", program), X_OK) == 0) return true;
  return false;
}

void tool_run(ToolCall *call) {
  Session *session = call->session;
  const char *program = call->words.items[0];
  VECTOR_PUSH(session->arena, &call->words, NULL);

  posix_spawn_file_actions_t streams;
  posix_spawn_file_actions_init(&streams);
  posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&streams, STDERR_FILENO, STDOUT_FILENO);
  pid_t child;
  int error = posix_spawnp(&child, program, &streams, NULL, (char *const *)call->words.items, environ);
  posix_spawn_file_actions_destroy(&streams);
  if (error) SESSION_ERROR(session, "Cannot run %s, %s: %s", call->role, program, strerror(error));

  guard_child(child);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) continue;
  guard_child(0);
  if (WIFSIGNALED(status))
    SESSION_ERROR(session, "Stopped: %s, %s, died (%s)", call->role, program, strsignal(WTERMSIG(status)));
  if (WEXITSTATUS(status) != 0)
    SESSION_ERROR(session, "Stopped: %s, %s, failed with status %d", call->role, program, WEXITSTATUS(status));
}
