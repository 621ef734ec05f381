// The compiler's passes recurse over trees that are as deep as a program is long, so it runs on a thread with a very
// large stack, of which only the part that is used takes memory.

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include "driver/commands.h"
#include "driver/guard.h"
#include "driver/inputs.h"
#include "driver/pipeline.h"

#define STACK_SIZE ((size_t)3 << 30)
enum { STACK_GUARD_SIZE = 1 << 20 };

typedef struct Invocation {
  int count;
  char **words;
  sigset_t signal_mask;
} Invocation;

static void perform(Session *session) {
  if (session->options.list_passes) {
    command_list_passes(session);
    return;
  }
  session_find_installation(session);
  inputs_collect(session);
  switch (session->options.command) {
  case COMMAND_RUN: command_run(session);
  case COMMAND_BUILD: command_build(session); break;
  case COMMAND_CHECK: pipeline_check(session); break;
  case COMMAND_EXPLAIN: pipeline_explain(session); break;
  case COMMAND_IR: command_ir(session); break;
  }
  session_report_times(session);
}

static void *compile(void *state) {
  const Invocation *invocation = state;
  pthread_sigmask(SIG_SETMASK, &invocation->signal_mask, NULL);
  guard_install();
  Arena arena = {0};
  Context context = {.arena = &arena, .messages = stderr, .colour = stream_wants_colour(stderr)};
  Session session = {.context = &context, .arena = &arena};
  if (options_parse(&context, invocation->count, invocation->words, &session.options)) perform(&session);
  if (fflush(stdout) != 0 || ferror(stdout)) SESSION_ERROR(&session, "Cannot write the output: %s", strerror(errno));
  exit(EXIT_SUCCESS);
}

// Under a limit on address space the stack takes no more than a quarter of it.
static size_t stack_size(void) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur / 4 >= STACK_SIZE) return STACK_SIZE;
  return limit.rlim_cur / 4 / STACK_GUARD_SIZE * STACK_GUARD_SIZE;
}

int main(int count, char **words) {
  size_t size = stack_size();
  void *stack =
      mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  int error = stack == MAP_FAILED || mprotect(stack, STACK_GUARD_SIZE, PROT_NONE) != 0 ? errno : 0;

  // This thread only waits, and leaves every signal to the other.
  Invocation invocation = {.count = count, .words = words};
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &invocation.signal_mask);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_t thread;
  if (!error) error = pthread_attr_setstack(&attributes, stack, size);
  if (!error) error = pthread_create(&thread, &attributes, compile, &invocation);
  if (!error) error = pthread_join(thread, NULL);
  fprintf(stderr, "percaml: cannot make a stack to run on: %s\n", strerror(error));
  return 2;
}
