// A signal handler is handed nothing, so what it needs is kept here, in the compiler's one mutable global. The
// handlers make only system calls.

#include "driver/guard.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/arena.h"

enum { INTERNAL_ERROR_STATUS = 70 };

static void on_interrupt(int number);
static void on_crash(int number);

// Going past a limit on the size of files is then a failed write, like a full disk.
static const struct {
  int number;
  void (*handler)(int);
} handled[] = {
    {SIGINT, on_interrupt}, {SIGTERM, on_interrupt}, {SIGHUP, on_interrupt}, {SIGPIPE, on_interrupt},
    {SIGSEGV, on_crash},    {SIGBUS, on_crash},      {SIGILL, on_crash},     {SIGFPE, on_crash},
    {SIGABRT, on_crash},    {SIGTRAP, on_crash},     {SIGXFSZ, SIG_IGN},
};

static struct {
  const char *volatile stage, *volatile scratch_folder, *volatile unfinished_file;
  volatile pid_t child;
  struct sigaction before[COUNT_OF(handled)];
  stack_t stack_before;
  char signal_stack[1 << 16];
} guard;

void guard_name_stage(const char *name) { guard.stage = name; }
void guard_scratch_folder(const char *path) { guard.scratch_folder = path; }
void guard_unfinished_file(const char *path) { guard.unfinished_file = path; }
void guard_child(pid_t child) { guard.child = child; }

static void remove_folder(const char *path) {
  int folder = open(path, O_RDONLY | O_DIRECTORY);
  if (folder < 0) return;
  _Alignas(struct dirent64) char entries[4096];
  for (ssize_t size; (size = getdents64(folder, entries, sizeof entries)) > 0;) {
    for (ssize_t offset = 0; offset < size;) {
      const struct dirent64 *entry = (const struct dirent64 *)(entries + offset);
      unlinkat(folder, entry->d_name, 0);
      offset += entry->d_reclen;
    }
  }
  close(folder);
  rmdir(path);
}

static void remove_temporaries(void) {
  if (guard.unfinished_file) unlink(guard.unfinished_file);
  if (guard.scratch_folder) remove_folder(guard.scratch_folder);
  guard.unfinished_file = guard.scratch_folder = NULL;
}

static void say(const char *text) { (void)!write(STDERR_FILENO, text, strlen(text)); }

static void on_interrupt(int number) {
  if (guard.child) {
    kill(guard.child, SIGTERM);
    waitpid(guard.child, NULL, 0);
  }
  remove_temporaries();
  if (number != SIGPIPE) say("percaml: interrupted\n");
  signal(number, SIG_DFL);
  raise(number);
}

static void on_crash(int number) {
  remove_temporaries();
  say("percaml: internal error in `");
  say(guard.stage ? guard.stage : "start-up");
  say("`: ");
  say(sigdescr_np(number));
  say(".\nThis is a bug in the compiler, not in your program. Please report it with the input that caused it.\n");
  _exit(INTERNAL_ERROR_STATUS);
}

void guard_install(void) {
  sigaltstack(&(stack_t){.ss_sp = guard.signal_stack, .ss_size = sizeof guard.signal_stack}, &guard.stack_before);
  for (int i = 0; i < COUNT_OF(handled); i++) {
    sigaction(handled[i].number, NULL, &guard.before[i]);
    // A signal that is ignored, as under `nohup`, stays so; and a sanitizer keeps its own, better reports.
    if (guard.before[i].sa_handler != SIG_DFL) continue;
    sigaction(handled[i].number, &(struct sigaction){.sa_handler = handled[i].handler, .sa_flags = SA_ONSTACK}, NULL);
  }
  atexit(remove_temporaries);
}

void guard_release(void) {
  remove_temporaries();
  for (int i = 0; i < COUNT_OF(handled); i++) sigaction(handled[i].number, &guard.before[i], NULL);
  sigaltstack(&guard.stack_before, NULL);
}
