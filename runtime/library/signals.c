// A handled signal only sets a flag, which OCaml code takes later. A request to stop that arrives again before that
// gets its default action, so a program that never looks can still be interrupted.

#include "runtime/library/signals.h"

#include "runtime/runtime.h"

#include <signal.h>
#include <stdatomic.h>

static const int portable[] = {SIGABRT, SIGALRM, SIGFPE,  SIGHUP,  SIGILL,  SIGINT,    SIGKILL,
                               SIGPIPE, SIGQUIT, SIGSEGV, SIGTERM, SIGUSR1, SIGUSR2,   SIGCHLD,
                               SIGCONT, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU, SIGVTALRM, SIGPROF,
                               SIGBUS,  SIGPOLL, SIGSYS,  SIGTRAP, SIGURG,  SIGXCPU,   SIGXFSZ};
enum { PORTABLE_COUNT = sizeof portable / sizeof *portable };

static atomic_bool noted[NSIG];

static void note(int number) {
  bool asks_to_stop = number == SIGINT || number == SIGTERM || number == SIGQUIT || number == SIGHUP;
  if (!atomic_exchange(&noted[number], true) || !asks_to_stop) return;
  signal(number, SIG_DFL);
  raise(number);
}

PcValue pc_signal_number(PcValue signal) {
  intptr_t number = pc_int_of(signal);
  return number < 0 && number >= -PORTABLE_COUNT ? PC_INT(portable[-number - 1]) : signal;
}

PcValue pc_signal_set(PcValue signal, PcValue disposition) {
  intptr_t number = pc_int_of(pc_signal_number(signal));
  if (number <= 0 || number >= NSIG) return pc_raise_invalid_argument("Sys.signal: unavailable signal");
  void (*const handlers[])(int) = {SIG_DFL, SIG_IGN, note};
  struct sigaction wanted = {.sa_handler = handlers[pc_int_of(disposition)], .sa_flags = SA_RESTART}, before;
  if (sigaction((int)number, &wanted, &before) != 0) return pc_raise_errno(NULL);
  return PC_INT(before.sa_handler == note ? 2 : before.sa_handler == SIG_IGN);
}

PcValue pc_signal_take(PcValue unit) {
  (void)unit;
  for (int number = 1; number < NSIG; number++) {
    if (!atomic_load(&noted[number]) || !atomic_exchange(&noted[number], false)) continue;
    for (int i = 0; i < PORTABLE_COUNT; i++)
      if (portable[i] == number) return PC_INT(-i - 1);
    return PC_INT(number);
  }
  return PC_INT(0);
}
