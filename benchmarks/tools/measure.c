// Runs a program with its standard output sent to a file, and prints its wall time in seconds and its peak resident
// memory in KiB. It is in C because a child's peak starts at that of the process that forked it.
//
//   measure huge|small OUTPUT PROGRAM [ARGUMENT...]
//
// With `small`, transparent huge pages are off for the program.

#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static int fail(const char *what) {
  perror(what);
  return 1;
}

int main(int argc, char **argv) {
  if (argc < 4) {
    (void)fputs("usage: measure huge|small OUTPUT PROGRAM [ARGUMENT...]\n", stderr);
    return 2;
  }
  if (strcmp(argv[1], "small") == 0 && prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0) != 0) return fail("prctl");

  double start = now();
  pid_t child = fork();
  if (child < 0) return fail("fork");
  if (child == 0) {
    if (!freopen(argv[2], "w", stdout)) _exit(fail(argv[2]));
    execv(argv[3], argv + 3);
    _exit(fail(argv[3]));
  }

  int status;
  struct rusage usage;
  if (wait4(child, &status, 0, &usage) < 0) return fail("wait4");
  printf("%.6f %ld\n", now() - start, usage.ru_maxrss);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
